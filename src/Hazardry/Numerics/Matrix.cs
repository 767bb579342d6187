namespace Hazardry;

/// <summary>
/// An immutable square matrix, such as a covariance, whose rows and columns follow the order of the parameters.
/// </summary>
[JsonConverter(typeof(MatrixConverter))]
public sealed class Matrix
{
    private readonly double[] entries;

    internal Matrix(int size, double[] entries)
    {
        Size = size;
        this.entries = entries;
    }

    /// <summary>The number of rows, and of columns.</summary>
    public int Size { get; }

    /// <summary>The entry in a row and a column, both counted from zero.</summary>
    public double this[int row, int column] =>
        (uint)row < Size && (uint)column < Size
            ? entries[row * Size + column]
            : throw new ArgumentOutOfRangeException((uint)row < Size ? nameof(column) : nameof(row));

    /// <summary>A copy of the entries, by row and column.</summary>
    public double[,] ToArray()
    {
        double[,] copy = new double[Size, Size];
        Buffer.BlockCopy(entries, 0, copy, 0, Size * Size * sizeof(double));
        return copy;
    }

    /// <summary>The entries to six digits, a row to a line.</summary>
    public override string ToString()
    {
        string[] cells = Array.ConvertAll(entries, Show.Brief);
        int width = cells.Select(cell => cell.Length).DefaultIfEmpty().Max();
        IEnumerable<string[]> rows = cells.Select(cell => cell.PadLeft(width)).Chunk(Math.Max(1, Size));
        return string.Join('\n', rows.Select(row => string.Join("  ", row)));
    }
}
