using System.Net;

namespace Hazardry.Reports;

/// <summary>Text inside SVG and HTML.</summary>
internal static class Markup
{
    /// <summary>Text that can only ever be text, in an element or in an attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(SafeText.Of(text));

    /// <summary>
    /// A generous estimate of a text's width in a sans-serif font, since the reader's fonts are unknown.
    /// </summary>
    public static double Width(string text, double size) => size * SafeText.Of(text).Sum(WidthInEms);

    /// <summary>The text, cut in the middle if it would be wider than <paramref name="width"/>.</summary>
    public static string Fitted(string text, double size, double width)
    {
        string shown = text;
        for (int kept = Math.Min(text.Length, 120) - 1; kept > 2 && Width(shown, size) > width; kept--)
            shown = Excerpt.Ends(text, kept - kept / 2, "…", kept / 2);
        return shown;
    }

    private static double WidthInEms(char c) =>
        c switch
        {
            '=' or '<' or '>' or '&' or '+' or '#' or '−' => 0.76,
            >= '\u1100' => 1.05,
            'i' or 'l' or 'j' or ' ' or '.' or ',' or ':' or '\'' or '(' or ')' or 't' or 'f' => 0.36,
            'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.95,
            _ => char.IsUpper(c) ? 0.76 : 0.6,
        };
}
