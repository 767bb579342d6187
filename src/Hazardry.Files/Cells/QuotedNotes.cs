using System.Text;

namespace Hazardry.Files;

/// <summary>Finds the quoted cells that run over several lines, before the delimiter is known.</summary>
internal static class QuotedNotes
{
    private const string CellBorders = "\t;|,\r\n\uFEFF";

    /// <summary>The text with each such cell on one line, so that what it holds is not taken for rows.</summary>
    public static string Folded(string text, bool isWholeFile)
    {
        StringBuilder folded = new(text);
        int open = text.IndexOf('"');
        while (open >= 0)
        {
            int end = EndOfCell(text, open, isWholeFile) ?? open;
            folded.Replace('\r', ' ', open, end - open).Replace('\n', ' ', open, end - open);
            open = text.IndexOf('"', end + 1);
        }

        return folded.ToString();
    }

    /// <summary>The last position in the cell that a mark opens; null if it opens none.</summary>
    private static int? EndOfCell(string text, int open, bool isWholeFile)
    {
        if (!IsBorderOrSpace(text, open - 1))
            return null;

        int close = text.IndexOf('"', open + 1);
        while (close >= 0 && text.AsSpan(close).StartsWith("\"\""))
            close = text.IndexOf('"', close + 2);
        if (close >= 0)
            return IsBorderOrSpace(text, close + 1) ? close : null;

        // After a mere space, a mark that nothing closes is more likely an inch sign than a note that was cut short.
        bool isCutShort = !isWholeFile && IsBorder(text, open - 1);
        return isCutShort ? text.Length - 1 : null;
    }

    private static bool IsBorder(string text, int at) => at < 0 || at >= text.Length || CellBorders.Contains(text[at]);

    private static bool IsBorderOrSpace(string text, int at) => IsBorder(text, at) || text[at] == ' ';
}
