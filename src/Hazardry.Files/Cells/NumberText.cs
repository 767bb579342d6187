using System.Globalization;

namespace Hazardry.Files;

/// <summary>The decimal mark that a number's text calls for, or that a file uses.</summary>
internal enum DecimalMark
{
    /// <summary>The text is no number under either mark.</summary>
    Invalid,

    /// <summary>The text means the same under both.</summary>
    Any,

    Point,
    Comma,

    /// <summary>Like 1.204: a decimal, or thousands where the mark is a comma.</summary>
    PointInDoubt,

    /// <summary>Like 1,204.</summary>
    CommaInDoubt,
}

/// <summary>Numbers as people write them, whatever the machine's locale.</summary>
internal static class NumberText
{
    private const int Longest = 400;

    /// <summary>The most digits that always fit in a long.</summary>
    private const int PlainDigits = 18;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17];

    /// <summary>Whether the cell is a number under some mark, with or without a censoring sign.</summary>
    public static bool LooksNumeric(ReadOnlySpan<char> cell) =>
        MarkOf(WithoutCensoringSign(cell, out _)) != DecimalMark.Invalid;

    public static bool IsDate(string cell) =>
        cell is [>= '0' and <= '9', ..]
        && cell.Count(char.IsAsciiDigit) >= 3
        && (cell.Count(c => c is '/' or '-') >= 2 || cell.Count('.') == 2 || cell.AsSpan().ContainsAny(":年"));

    public static bool HasMark(ReadOnlySpan<char> cell) => cell.ContainsAny(".,\uFF0E\uFF0C");

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Length <= 5
        && cell.ToString().ToLowerInvariant() is "na" or "n/a" or "nan" or "null" or "<na>" or "none" or "*" or ".";

    /// <summary>Whether the cell stands for the open end of an interval on the given side.</summary>
    public static bool IsOpenEnd(ReadOnlySpan<char> cell, bool upper)
    {
        if (cell.IsEmpty || char.IsAsciiDigit(cell[^1]))
            return cell.IsEmpty;

        bool negative = cell[0] is '-' or '\u2212';
        return IsMissing(cell)
            || (
                !(upper && negative)
                && cell[(negative || cell[0] == '+' ? 1 : 0)..].ToString().ToLowerInvariant()
                    is "inf"
                        or "infinity"
                        or "\u221E"
            );
    }

    /// <summary>Strips the sign of 120+, &gt;120 or &lt;5, and says which it was.</summary>
    public static ReadOnlySpan<char> WithoutCensoringSign(ReadOnlySpan<char> cell, out Status status)
    {
        status = cell switch
        {
            [_, .., '+'] or ['>' or '\u2265', _, ..] => Status.Suspended,
            ['<' or '\u2264', _, ..] => Status.Left,
            _ => Status.Unknown,
        };
        return status == Status.Unknown
            ? cell
            : (cell[^1] == '+' && cell[0] != '<' ? cell[..^1] : cell[(cell[1] == '=' ? 2 : 1)..]).Trim();
    }

    public static DecimalMark MarkOf(ReadOnlySpan<char> cell)
    {
        bool point = TryParse(cell, '.', out double withPoint);
        bool comma = TryParse(cell, ',', out double withComma);
        if (!point)
            return comma ? DecimalMark.Comma : DecimalMark.Invalid;
        if (!comma)
            return DecimalMark.Point;
        if (withPoint == withComma)
            return DecimalMark.Any;
        if (cell.Contains(','))
            return DecimalMark.CommaInDoubt;
        return DecimalMark.PointInDoubt;
    }

    /// <summary>Parses a finite number with the given decimal mark. Thousands separators must stand between whole groups of digits.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        long digits = 0;
        int markAt = -1;
        int i = 0;
        for (; i < cell.Length && i <= PlainDigits; i++)
        {
            if (char.IsAsciiDigit(cell[i]))
                digits = 10 * digits + (cell[i] - '0');
            else if (cell[i] == mark && markAt < 0 && i > 0)
                markAt = i;
            else
                break;
        }

        if (i < cell.Length || i == 0 || (markAt < 0 && i > PlainDigits))
            return TryParseAnyForm(cell, mark, out value);
        value = markAt < 0 ? digits : Divide(digits, PowersOfTen[i - 1 - markAt]);
        return true;
    }

    /// <summary>
    /// The correctly rounded quotient. Digits beyond 2^53 round first, so the quotient is corrected by its remainder, which is
    /// exact; the correction's own error is far below the distance from any such decimal to a midpoint between doubles.
    /// </summary>
    private static double Divide(long digits, double power)
    {
        double rounded = digits;
        double quotient = rounded / power;
        return digits < 1L << 53
            ? quotient
            : quotient + (Math.FusedMultiplyAdd(-quotient, power, rounded) + (digits - (long)rounded)) / power;
    }

    private static bool TryParseAnyForm(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        if (cell.Length > Longest)
            return false;

        Span<char> plain = stackalloc char[cell.Length];
        int length = 0;
        int run = 0;
        int groups = 0;
        bool whole = true;
        foreach (char written in cell)
        {
            char c = written switch
            {
                '\u2212' or '\u2013' or '\u2010' or '\u2011' => '-',
                >= '\uFF01' and <= '\uFF5E' => (char)(written - 0xFEE0),
                _ => written,
            };
            if (c != mark && c is ',' or '.' or ' ' or '\'' or '\u2019' or '\u00A0' or '\u202F' or '\u2009')
            {
                // Groups of two before the last are the Indian way: 12,34,567.
                if (!whole || run is 0 or > 3 || (groups == 0 ? plain[length - run] == '0' : run == 1))
                    return false;
                groups = groups + 1;
                run = 0;
                continue;
            }

            if (c == mark || c is 'e' or 'E')
            {
                if (whole && groups > 0 && (run != 3 || c != mark))
                    return false;
                whole = false;
            }
            else if (char.IsAsciiDigit(c))
            {
                run++;
            }
            else if (c is not ('+' or '-'))
            {
                return false;
            }

            plain[length++] = c == mark ? '.' : c;
        }

        return (!whole || groups == 0 || run == 3)
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
