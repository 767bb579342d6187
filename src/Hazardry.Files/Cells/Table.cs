namespace Hazardry.Files;

/// <summary>Cells in rows, from text or a worksheet. It can be read more than once, since some questions need the whole file.</summary>
internal abstract class Table(string name)
{
    /// <summary>What messages call it: the file, and the sheet if there is one.</summary>
    public string Name => name;

    /// <summary>The character between cells; null in a workbook.</summary>
    public virtual char? Delimiter => null;

    /// <summary>Whether every line of data would also make sense as one number, as 12,5 does.</summary>
    public virtual bool CouldBeOneColumn => false;

    /// <summary>The name of the code page that text was read in, if it was not Unicode.</summary>
    public virtual string? GuessedEncoding => null;

    /// <summary>Whether a formula's error looks like an empty cell, as it does in an xls workbook.</summary>
    public virtual bool HidesErrors => false;

    public abstract RowCursor Open();

    public InvalidInputException Error(string message) => new($"{name}: {message}");

    public InvalidInputException Error(int line, string message) => new($"{name}, line {line}: {message}");
}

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

/// <summary>A row kept as text, for deciding what the columns are.</summary>
internal sealed record TextRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
