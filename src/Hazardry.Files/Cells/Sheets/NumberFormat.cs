using System.Text.RegularExpressions;

namespace Hazardry.Files;

/// <summary>A spreadsheet's number format: up to three sections for numbers, and one for text.</summary>
internal sealed partial class NumberFormat
{
    private static readonly FormatSection Plain = new(["General"]);

    private readonly FormatSection[] sections;

    public NumberFormat(string code)
    {
        List<List<string>> tokens =
        [
            [],
        ];
        foreach (Match token in Token().Matches(code))
        {
            if (token.Value == ";")
                tokens.Add([]);
            else
                tokens[^1].Add(token.Value);
        }

        FormatSection[] all = [.. tokens.Select(section => new FormatSection(section))];
        TextSection = all[^1].IsForText ? all[^1] : null;
        sections = TextSection is not null && all.Length > 1 ? all[..^1] : all;
    }

    public static NumberFormat General { get; } = new("General");

    public FormatSection? TextSection { get; }

    public bool ShowsDate => sections[0].ShowsDate;

    /// <summary>Whether it shows hours, minutes or seconds that have elapsed, as [h]:mm does.</summary>
    public bool ShowsDuration => sections[0].ShowsDuration;

    /// <summary>Unless they state conditions, the sections are for positive numbers, negative ones and zero.</summary>
    public FormatSection SectionFor(double number)
    {
        bool fitsFirstBySign = sections.Length switch
        {
            1 => true,
            2 => number >= 0,
            _ => number > 0,
        };
        if (sections[0].Accepts(number) ?? fitsFirstBySign)
            return sections[0];

        bool fitsSecondBySign = sections.Length == 2 || number < 0;
        if (sections.Length > 1 && (sections[1].Accepts(number) ?? fitsSecondBySign))
            return sections[1];
        return sections.Length > 2 ? sections[2] : Plain;
    }

    /// <summary>
    /// A quoted text; an escape, padding or fill with its character; a bracket; a keyword; an exponent; a fraction of a
    /// second; or else one character.
    /// </summary>
    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[[^\[\]]*\]|General|E[+-]|(?<=s\]?)\.0+|.
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
    )]
    private static partial Regex Token();
}
