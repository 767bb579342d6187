namespace Hazardry.Files;

/// <summary>Where a table's data starts, and its columns.</summary>
internal sealed record Heading(Column[] Columns, int FirstDataLine)
{
    private const int PreviewRows = 500;

    public static Heading Find(Table table)
    {
        List<TextRow> rows = [];
        using (RowCursor cursor = table.Open())
        {
            while (rows.Count < PreviewRows && cursor.MoveNext())
                rows.Add(cursor.Snapshot());
        }

        TextRow? header = rows.Count > 0 && !rows[0].Cells.Any(cell => NumberText.LooksNumeric(cell)) ? rows[0] : null;
        List<TextRow> data = rows[(header is null ? 0 : 1)..];
        if (data.Count == 0)
            throw table.Error(rows.Count == 0 ? "The file is empty. Give a table with one row for each unit or group of units." : "There is no data under the header.");

        int width = header?.Cells.Length ?? data.Max(row => row.Cells.Length);
        return new([.. Enumerable.Range(0, width).Select(i => new Column(i, header?[i], [.. data.Select(row => row[i])]))], data[0].Line);
    }
}
