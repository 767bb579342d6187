using System.Globalization;

namespace Hazardry.Reports;

/// <summary>Numbers for people to read.</summary>
internal static class Figures
{
    public const string None = "-";

    /// <summary>A number to so many significant digits, in exponent form only when it is very large or small.</summary>
    public static string Rounded(double value, int digits = 4)
    {
        if (!double.IsFinite(value))
        {
            if (double.IsNaN(value))
                return None;
            if (value > 0)
                return "infinite";
            return "-infinite";
        }

        if (value == 0)
            return "0";

        string scientific = value.ToString($"0.{new string('0', digits - 1)}e0", CultureInfo.InvariantCulture);
        int exponent = int.Parse(
            scientific.AsSpan(scientific.IndexOf('e', StringComparison.Ordinal) + 1),
            CultureInfo.InvariantCulture
        );
        return exponent < -4 || exponent >= Math.Max(7, digits)
            ? scientific
            : Fixed(value, Math.Max(0, digits - 1 - exponent));
    }

    /// <summary>A number for a sentence: no digits beyond those asked for, and thousands marked.</summary>
    public static string InProse(double value, int digits = 3)
    {
        bool hasThousands = Math.Abs(value) is >= 1000 and < 1e10;
        if (!hasThousands || Math.Abs(value) < Math.Pow(10, digits))
            return Rounded(value, digits);

        string significant = value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture);
        return double.Parse(significant, CultureInfo.InvariantCulture).ToString("N0", CultureInfo.InvariantCulture);
    }

    public static string Fixed(double value, int decimals)
    {
        if (!double.IsFinite(value))
            return Rounded(value);

        // A negative number that rounds to zero would keep its sign.
        bool roundsToZero = Math.Abs(value) < 0.5 * Math.Pow(10, -decimals);
        return (roundsToZero ? 0 : value).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>A level such as 0.95 as 95%.</summary>
    public static string Level(double level) =>
        (100 * level).ToString("0.##########", CultureInfo.InvariantCulture) + "%";

    public static string Percent(double fraction, int decimals = 1) =>
        double.IsFinite(fraction) ? Fixed(100 * fraction, decimals) + "%" : None;

    /// <summary>Four digits, or as many as it takes to tell a value from its bounds.</summary>
    public static int DigitsFor(double value, double standardError)
    {
        bool hasRelativeError = standardError > 0 && value != 0 && double.IsFinite(value / standardError);
        if (!hasRelativeError)
            return 4;

        int sureDigits = (int)(Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(standardError)));
        return Math.Clamp(sureDigits + 2, 4, 12);
    }

    /// <summary>Cuts the middle out of a text too long for a table, such as a plan of hundreds of removals.</summary>
    public static string Shortened(string text) => text.Length <= 90 ? text : Excerpt.Ends(text, 60, "...", 20);

    public static string Bound(double bound, int digits = 4) =>
        double.IsInfinity(bound) ? "open" : Rounded(bound, digits);
}
