namespace Hazardry;

/// <summary>
/// An immutable square matrix, such as a covariance, whose rows and columns follow the order of the parameters.
/// </summary>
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
}
