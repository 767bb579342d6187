namespace Hazardry.Files;

/// <summary>A forward pass over a sheet as it is stored. Rows and cells that hold nothing are left out.</summary>
internal abstract class SheetReader : IDisposable
{
    /// <summary>The number of the current row; the first is 1.</summary>
    public int Line { get; protected set; }

    public bool IsRowHidden { get; protected set; }

    public List<SheetCell> Cells { get; } = [];

    /// <summary>The merged ranges. The list is complete only after the last row.</summary>
    public List<CellRange> Merges { get; } = [];

    public abstract bool IsColumnHidden(int column);

    public bool MoveNext()
    {
        Cells.Clear();
        while (Cells.Count == 0)
        {
            if (!ReadRow())
                return false;
        }

        return true;
    }

    public abstract void Dispose();

    /// <summary>Adds the cells of the next stored row, which may have none; false at the end of the sheet.</summary>
    protected abstract bool ReadRow();

    protected void Add(SheetCell cell)
    {
        if (cell.Text.Length > 0)
            Cells.Add(cell);
    }
}
