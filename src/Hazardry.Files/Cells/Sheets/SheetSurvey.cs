namespace Hazardry.Files;

/// <summary>What one pass over a whole sheet shows: what is hidden, what is merged, and where the titles end.</summary>
internal sealed class SheetSurvey
{
    private const int MostRowsOfTitles = 300;
    private const int MostPlacesShown = 5;

    private readonly List<int> hiddenLines = [];
    private readonly int[] hiddenColumns;

    /// <summary>For each column that holds anything, the last line on which it does.</summary>
    private readonly Dictionary<int, int> lastLines = [];

    /// <summary>The widest row of words since the last row of values.</summary>
    private (int Line, int[] Columns) candidate = (0, []);
    private int headingWidth;

    public SheetSurvey(Table table, SheetReader reader)
    {
        for (int rows = 0; reader.MoveNext(); rows++)
        {
            RequireWithinLimits(table, reader);
            if (rows < MostRowsOfTitles)
                NoteHeading(reader);
            if (reader.IsRowHidden)
                hiddenLines.Add(reader.Line);
            foreach (SheetCell cell in reader.Cells)
                lastLines[cell.Column] = reader.Line;
        }

        hiddenColumns = [.. lastLines.Keys.Where(reader.IsColumnHidden).Order()];
        TableColumns = [.. lastLines.Keys.Where(column => lastLines[column] >= HeadingLine).Order()];
        foreach (CellRange range in reader.Merges)
            Merges[range.First] = range;
    }

    /// <summary>The merged ranges, by the cell that holds each one's value.</summary>
    public Dictionary<CellAddress, CellRange> Merges { get; } = [];

    /// <summary>The line of the widest row of words that has values under it; 0 if there is none.</summary>
    public int HeadingLine { get; private set; }

    /// <summary>The columns that hold anything from that line down, in order.</summary>
    public int[] TableColumns { get; }

    public Message? HiddenWarning()
    {
        List<string> places = [];
        if (hiddenLines.Count > 0)
            places.Add(Places("row", hiddenLines, line => Show.Exact(line)));
        if (hiddenColumns.Length > 0)
            places.Add(Places("column", hiddenColumns, CellAddress.Letters));
        if (places.Count == 0)
            return null;

        return $"Cells that are hidden or filtered out were treated like the rest: {string.Join("; ", places)}. "
            + $"To leave them out, delete them.";
    }

    private static string Places(string noun, IReadOnlyList<int> places, Func<int, string> name) =>
        $"{noun}{(places.Count == 1 ? "" : "s")} {Quote.List(places.Select(name), MostPlacesShown)}";

    private static void RequireWithinLimits(Table table, SheetReader reader)
    {
        if (reader.Line > Limits.Lines)
            throw table.Error(Limits.TooManyLines);
        if (reader.Cells.Exists(cell => cell.Column >= Limits.Columns))
            throw table.Error(reader.Line, Limits.WideRow);
    }

    private void NoteHeading(SheetReader reader)
    {
        if (reader.Cells[0].Text is ['#', ..] or ['/', '/', ..])
            return;

        int[] valueColumns = [.. reader.Cells.Where(cell => cell.IsValue).Select(cell => cell.Column)];
        if (valueColumns.Length == 0)
        {
            if (reader.Cells.Count > candidate.Columns.Length)
                candidate = (reader.Line, [.. reader.Cells.Select(cell => cell.Column)]);
            return;
        }

        // A footer, or a note at the side, has no values under it.
        bool headsValues = candidate.Columns.Intersect(valueColumns).Any();
        if (headsValues && candidate.Columns.Length > headingWidth)
            (HeadingLine, headingWidth) = (candidate.Line, candidate.Columns.Length);
        candidate = (0, []);
    }
}
