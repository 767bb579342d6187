namespace Hazardry.Files;

/// <summary>Gives the cells of a worksheet as text. Its work follows the cells that hold values.</summary>
internal sealed class SheetCursor(string name, SheetReader reader, MergedCells merged) : RowCursor
{
    private readonly Dictionary<int, SheetCell> cells = [];

    public override ReadOnlySpan<char> this[int column] =>
        cells.TryGetValue(column, out SheetCell cell) ? cell.Text : "";

    public override bool IsStoredNumber(int column) =>
        cells.TryGetValue(column, out SheetCell cell) && cell.IsStoredNumber;

    public override bool MoveNext()
    {
        cells.Clear();
        Count = 0;
        if (!Workbook.Guarded(name, reader.MoveNext))
            return false;

        Line = reader.Line;
        Put(reader.Cells);
        Put(merged.CoveredIn(reader));
        return true;
    }

    public override void Dispose() => reader.Dispose();

    private void Put(List<SheetCell> row)
    {
        foreach (SheetCell cell in row)
        {
            cells[cell.Column] = cell;
            Count = Math.Max(Count, cell.Column + 1);
        }
    }
}
