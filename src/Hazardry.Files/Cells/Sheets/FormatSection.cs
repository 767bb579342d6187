using System.Globalization;

namespace Hazardry.Files;

/// <summary>
/// One section of a <see cref="NumberFormat"/>: which numbers it is for, and what it shows with them.
/// </summary>
internal sealed class FormatSection
{
    private const string AboveSigns = ">\u2265\u2267\u2A7E";
    private const string BelowSigns = "<\u2264\u2266\u2A7D";

    private readonly (string Relation, double Bound)? condition;
    private readonly string leadingMark;
    private readonly string trailingMark;

    public FormatSection(List<string> tokens)
    {
        bool showsNumber = tokens.Exists(IsPlaceholder);
        condition = tokens.Select(ConditionIn).FirstOrDefault(found => found is not null);
        IsForText = tokens.Contains("@");
        ShowsDuration = !showsNumber && tokens.Exists(IsElapsedTime);
        ShowsDate = !showsNumber && !ShowsDuration && tokens.Exists(IsDatePart);

        string before = Shown(tokens.TakeWhile(token => !IsPlaceholder(token)));
        string after = Shown(tokens.Skip(tokens.FindLastIndex(IsPlaceholder) + 1));
        (leadingMark, trailingMark) = Marks(before, after);

        bool isFixedNumber = !showsNumber && NumberText.LooksNumeric(before);
        bool hasMark = leadingMark.Length + trailingMark.Length > 0;
        FixedLimit = isFixedNumber && hasMark ? before : null;
    }

    public bool IsForText { get; }

    public bool ShowsDate { get; }

    public bool ShowsDuration { get; }

    /// <summary>A limit shown in place of the number, as by [&lt;0.5]"&lt;0.5"; otherwise null.</summary>
    public string? FixedLimit { get; }

    /// <summary>Whether the number meets the section's condition; null if it has none.</summary>
    public bool? Accepts(double number) =>
        condition switch
        {
            ("<", double bound) => number < bound,
            ("<=", double bound) => number <= bound,
            (">", double bound) => number > bound,
            (">=", double bound) => number >= bound,
            ("=", double bound) => number == bound,
            ("<>", double bound) => number != bound,
            _ => null,
        };

    /// <summary>The number with the censoring sign that the section shows, if it shows one.</summary>
    public string Marked(string number) => leadingMark + number + trailingMark;

    private static (string Leading, string Trailing) Marks(string before, string after)
    {
        bool isBelow = before.AsSpan().ContainsAny(BelowSigns);
        bool isInAngleBrackets = isBelow && after.Contains('>');
        if (isInAngleBrackets)
            return ("", "");

        string leading = isBelow ? "<" : "";
        if (before.AsSpan().ContainsAny(AboveSigns) || HasPlusMark(after))
            return (leading, "+");

        // People mean opposite things by 450<, so the sign is kept, and the cell is refused if it is used.
        bool endsInInequality = after.Length == 1 && (AboveSigns + BelowSigns).Contains(after[0]);
        return (leading, endsInInequality && !isBelow ? after : "");
    }

    /// <summary>A unit may stand on either side of the mark. A tolerance such as +/-5 is no mark.</summary>
    private static bool HasPlusMark(string after)
    {
        bool startsTolerance = after is ['+', '/' or '-' or (>= '0' and <= '9'), ..];
        return after.EndsWith('+') || (after.StartsWith('+') && !startsTolerance);
    }

    private static bool IsPlaceholder(string token) =>
        token is "0" or "#" or "?" or "@" || token.Equals("General", StringComparison.OrdinalIgnoreCase);

    private static bool IsDatePart(string token) => token is [char letter] && "ymdhsYMDHS".Contains(letter);

    private static bool IsElapsedTime(string token) =>
        token is ['[', _, .., ']'] && token[1..^1].All("hmsHMS".Contains);

    private static (string Relation, double Bound)? ConditionIn(string token)
    {
        if (token is not ['[', '<' or '>' or '=', .., ']'])
            return null;

        string number = token[1..^1].TrimStart('<', '>', '=');
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double bound))
            return null;
        return (token[1..^(number.Length + 1)], bound);
    }

    private static string Shown(IEnumerable<string> tokens) =>
        string.Concat(tokens.SelectMany(Literal).Select(FullWidth.ToAscii)).Trim();

    /// <summary>Padding, fills, colours and conditions show nothing; a currency bracket shows its symbol.</summary>
    private static string Literal(string token) =>
        token switch
        {
            ['"', .. string text, '"'] => text,
            ['\\', .. string escaped] => escaped,
            ['[', '$', .. string currency, ']'] => currency.Split('-')[0],
            [_] => token,
            _ => "",
        };
}
