using System.Globalization;
using System.Text;

namespace Hazardry.Reports;

/// <summary>Makes text from a file fit to show.</summary>
internal static class SafeText
{
    /// <summary>
    /// Spells out control and direction characters, so that text from a file cannot drive the terminal.
    /// </summary>
    public static string Of(string text)
    {
        StringBuilder safe = new(text.Length);
        foreach (char c in text)
        {
            if (char.IsControl(c) || SetsDirectionOrLine(c) || IsNoncharacter(c))
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                safe.Append(c);
        }

        return safe.ToString();
    }

    private static bool SetsDirectionOrLine(char c) =>
        c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static bool IsNoncharacter(char c) => c is '\uFFFE' or '\uFFFF';
}
