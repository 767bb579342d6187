namespace Hazardry.Files;

/// <summary>
/// Gives the cells under a merged one its value, in the rows of data. A range never makes a row or a column of its own:
/// one that is merely tall or wide is still one cell to the eye.
/// </summary>
internal sealed class MergedCells(SheetSurvey survey)
{
    private readonly List<(CellRange Range, SheetCell Cell)> open = [];
    private readonly List<SheetCell> covered = [];

    /// <summary>The first range whose number or date was repeated.</summary>
    public CellRange? FirstRepeated { get; private set; }

    /// <summary>The covered cells of the reader's row. Call it for every row, in order.</summary>
    public List<SheetCell> CoveredIn(SheetReader row)
    {
        covered.Clear();
        if (survey.Merges.Count == 0)
            return covered;

        Advance(row);
        bool holdsValue = row.Cells.Exists(cell => cell.IsValue) || open.Exists(merge => merge.Cell.IsValue);
        if (row.Line > survey.HeadingLine && holdsValue)
            open.ForEach(merge => Cover(row.Line, merge.Range, merge.Cell));
        return covered;
    }

    private void Advance(SheetReader row)
    {
        open.RemoveAll(merge => merge.Range.Last.Line < row.Line);
        foreach (SheetCell cell in row.Cells)
        {
            if (survey.Merges.TryGetValue(new(row.Line, cell.Column), out CellRange range))
                open.Add((range, cell));
        }
    }

    private void Cover(int line, CellRange range, SheetCell cell)
    {
        // Words run sideways for want of room, and say nothing of the columns that they cross.
        bool isValue = cell.IsValue;
        int lastColumn = isValue ? range.Last.Column : cell.Column;
        int[] columns = survey.TableColumns;
        int found = Array.BinarySearch(columns, cell.Column);
        for (int i = found < 0 ? ~found : found; i < columns.Length && columns[i] <= lastColumn; i++)
        {
            if (range.First == new CellAddress(line, columns[i]))
                continue;

            covered.Add(cell with { Column = columns[i] });
            if (isValue)
                FirstRepeated ??= range;
        }
    }
}
