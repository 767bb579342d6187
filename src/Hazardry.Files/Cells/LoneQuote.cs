namespace Hazardry.Files;

/// <summary>
/// A quotation mark that stands alone in its cell. It may open a note that starts with a line break; or it may be a
/// ditto mark, which would swallow the rows up to the next one.
/// </summary>
/// <param name="cellsBefore">The cells to its left.</param>
/// <param name="delimiter">The character between cells.</param>
/// <param name="endsLine">Whether nothing follows it on its line.</param>
internal sealed class LoneQuote(string[] cellsBefore, char delimiter, bool endsLine)
{
    private readonly int[] numericColumns =
    [
        .. Enumerable.Range(0, cellsBefore.Length).Where(column => NumberText.LooksNumeric(cellsBefore[column])),
    ];

    /// <summary>Whether a later line, which the mark would take for more of its note, is a row of the table.</summary>
    public bool WouldSwallow(ReadOnlySpan<char> line)
    {
        int close = line.IndexOf('"');
        string[] cells = Split(close < 0 ? line : line[..(close + 1)]);
        if (cells.Length <= cellsBefore.Length)
            return false;

        // A note in the first column may end with a line break too, and the rest of its row then follows.
        bool closesFirstCell = endsLine && close == 0 && line.Trim().Length > 1;
        if (closesFirstCell)
            return false;

        bool endsInDittoMark = cells[^1] == "\"" && !line[close..].StartsWith("\"\"");
        return endsInDittoMark || HasNumbersInPlace(cells);
    }

    private bool HasNumbersInPlace(string[] cells)
    {
        IEnumerable<string> telling = numericColumns.Length > 0 ? numericColumns.Select(i => cells[i]) : cells;
        return telling.Any(cell => NumberText.LooksNumeric(cell));
    }

    private string[] Split(ReadOnlySpan<char> line) =>
        delimiter == ' '
            ? line.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : line.ToString().Split(delimiter, StringSplitOptions.TrimEntries);
}
