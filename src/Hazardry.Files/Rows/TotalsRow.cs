namespace Hazardry.Files;

/// <summary>Recognises a row that sums up the others, and must not be read as a unit.</summary>
internal static class TotalsRow
{
    private const int LongestLabel = 24;

    public static bool IsLabel(ReadOnlySpan<char> cell) =>
        cell.Length <= LongestLabel && HintVocabulary.TotalLabels.Contains(HeaderWords.Key(cell.ToString()));

    public static InvalidInputException Error(Table table, int line, ReadOnlySpan<char> label) =>
        table.Error(line, $"This looks like a totals row ({Quote.Text(label)}), not a unit. Delete it.");

    /// <summary>The error for the current row if it is labelled as a total; null if it is not.</summary>
    public static InvalidInputException? ErrorIfLabelled(Table table, RowCursor row)
    {
        string? label = Array.Find(row.Snapshot().Cells, cell => IsLabel(cell));
        return label is null ? null : Error(table, row.Line, label);
    }
}
