namespace Hazardry;

/// <summary>
/// The terms of each row of one <see cref="TermColumn"/>, in blocks that fit the processor's nearest cache.
/// </summary>
internal sealed class TermRows(TermColumn column, int terms)
{
    public const int BlockRows = 256;

    private const int BlocksInChunk = TermColumn.ChunkRows / BlockRows;

    private Vec[] values = [];

    public TermColumn Column => column;

    public int Blocks => (column.Count + BlockRows - 1) / BlockRows;

    public TermBlock this[int block]
    {
        get
        {
            int length = Math.Min(BlockRows, Lanes.Padded(column.Count) - block * BlockRows) / Vec.Count;
            return new(values.AsSpan(block * (BlockRows / Vec.Count) * terms, length * terms), length);
        }
    }

    /// <summary>Makes room for the rows that the column now has.</summary>
    public void Reserve()
    {
        int needed = Lanes.Padded(column.Count) / Vec.Count * terms;
        if (needed > values.Length)
            values = GC.AllocateUninitializedArray<Vec>(needed);
    }

    /// <summary>The blocks of one of the column's chunks, which threads share out.</summary>
    public (int First, int End) BlocksOf(int chunk) =>
        (chunk * BlocksInChunk, Math.Min(Blocks, (chunk + 1) * BlocksInChunk));

    public RowSpan RowsOf(int block) => column.Slice(block * BlockRows, BlockRows);

    /// <summary>Writes the first terms of one row.</summary>
    public void Read(int row, Span<double> into)
    {
        TermBlock block = this[row / BlockRows];
        (int vector, int lane) = Math.DivRem(row % BlockRows, Vec.Count);
        for (int term = 0; term < into.Length; term++)
            into[term] = block[term][vector][lane];
    }
}
