namespace Hazardry.Files;

/// <summary>A forward pass over the rows of a <see cref="Table"/> that hold anything.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The line on which the current row starts; the first is 1.</summary>
    public int Line { get; protected set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Count { get; protected set; }

    /// <summary>A cell without the spaces around it; empty past the end of the row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Whether the cell was stored as a number, so that its text is in the invariant culture.</summary>
    public virtual bool IsStoredNumber(int column) => false;

    public abstract bool MoveNext();

    public abstract void Dispose();

    public TextRow Snapshot()
    {
        string[] cells = new string[Count];
        for (int i = 0; i < Count; i++)
            cells[i] = this[i].ToString();
        return new(Line, cells);
    }
}
