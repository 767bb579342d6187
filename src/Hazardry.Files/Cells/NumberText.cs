using System.Globalization;

namespace Hazardry.Files;

/// <summary>Tells a number from what may stand in its place: a date, a missing value or an open end.</summary>
internal static class NumberText
{
    /// <summary>Whether the cell is a number under some mark, with or without a censoring sign.</summary>
    public static bool LooksNumeric(ReadOnlySpan<char> cell) => IsNumber(WithoutCensoringSign(cell, out _));

    /// <summary>Whether the cell is a plain number under some mark.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) => MarkOf(cell) != MarkEvidence.NotANumber;

    public static bool IsDate(string cell)
    {
        bool isMadeOfNumbers = cell is [>= '0' and <= '9', ..] && cell.Count(char.IsAsciiDigit) >= 3;
        bool hasThreeParts = cell.Count(c => c is '/' or '-') >= 2 || cell.Count('.') == 2;
        bool hasClockOrYearSign = cell.AsSpan().ContainsAny(":年");
        return isMadeOfNumbers && (hasThreeParts || hasClockOrYearSign);
    }

    public static bool HasMark(ReadOnlySpan<char> cell) => cell.ContainsAny(".,\uFF0E\uFF0C");

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.Length <= 5
        && cell.ToString().ToLowerInvariant() is "na" or "n/a" or "nan" or "null" or "<na>" or "none" or "*" or ".";

    /// <summary>Whether the cell stands for the open end of an interval on the given side.</summary>
    public static bool IsOpenEnd(ReadOnlySpan<char> cell, bool upper)
    {
        if (cell.IsEmpty || char.IsAsciiDigit(cell[^1]))
            return cell.IsEmpty;

        if (IsMissing(cell))
            return true;

        bool negative = cell[0] is '-' or '\u2212';
        if (upper && negative)
            return false;

        ReadOnlySpan<char> unsigned = negative || cell[0] == '+' ? cell[1..] : cell;
        return unsigned.ToString().ToLowerInvariant() is "inf" or "infinity" or "\u221E";
    }

    /// <summary>Strips the sign of 120+, &gt;120 or &lt;5, and says which it was.</summary>
    public static ReadOnlySpan<char> WithoutCensoringSign(ReadOnlySpan<char> cell, out CensoringSign sign)
    {
        sign = cell switch
        {
            [_, .., '+'] or ['>' or '\u2265', _, ..] => CensoringSign.Above,
            ['<' or '\u2264', _, ..] => CensoringSign.Below,
            _ => CensoringSign.None,
        };
        if (sign == CensoringSign.None)
            return cell;

        bool signIsLast = cell[^1] == '+' && cell[0] != '<';
        if (signIsLast)
            return cell[..^1].Trim();

        int signLength = cell[1] == '=' ? 2 : 1;
        return cell[signLength..].Trim();
    }

    /// <summary>The position from 1 that a text gives among so many sheets or columns; null if it gives none.</summary>
    public static int? PositionIn(string text, int count)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            return null;
        return number >= 1 && number <= count ? number : null;
    }

    public static MarkEvidence MarkOf(ReadOnlySpan<char> cell)
    {
        bool point = NumberParser.TryParse(cell, '.', out double withPoint);
        bool comma = NumberParser.TryParse(cell, ',', out double withComma);
        if (!point)
            return comma ? MarkEvidence.Comma : MarkEvidence.NotANumber;
        if (!comma)
            return MarkEvidence.Point;
        if (withPoint == withComma)
            return MarkEvidence.Any;
        if (cell.Contains(','))
            return MarkEvidence.CommaInDoubt;
        return MarkEvidence.PointInDoubt;
    }
}
