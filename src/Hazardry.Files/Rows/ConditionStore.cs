namespace Hazardry.Files;

/// <summary>
/// The covariates' values for each row of one group. They are kept in blocks, so that growing copies nothing.
/// </summary>
/// <param name="width">The number of covariates.</param>
internal sealed class ConditionStore(int width)
{
    /// <summary>Small enough for a block to stay in the cache while it is dealt out into columns.</summary>
    private const int MostValuesInBlock = 1 << 15;

    private readonly List<double[]> blocks = [];
    private double[] block = [];
    private int filled;
    private int rows;

    public void Add(ReadOnlySpan<double> condition)
    {
        if (filled == block.Length)
            StartBlock();
        condition.CopyTo(block.AsSpan(filled));
        filled += width;
        rows++;
    }

    /// <summary>The values of each covariate, in the order of the rows.</summary>
    public double[][] ToColumns()
    {
        double[][] columns = new double[width][];
        for (int i = 0; i < width; i++)
            columns[i] = GC.AllocateUninitializedArray<double>(rows);

        int firstRow = 0;
        foreach (double[] values in blocks)
        {
            int rowsInBlock = Math.Min(values.Length / width, rows - firstRow);
            for (int i = 0; i < width; i++)
            {
                Span<double> column = columns[i].AsSpan(firstRow, rowsInBlock);
                for (int row = 0; row < column.Length; row++)
                    column[row] = values[row * width + i];
            }

            firstRow += rowsInBlock;
        }

        return columns;
    }

    /// <summary>Blocks start small, since there may be very many groups.</summary>
    private void StartBlock()
    {
        int rowsInBlock = Math.Min(rows + 1, MostValuesInBlock / width);
        block = GC.AllocateUninitializedArray<double>(rowsInBlock * width);
        blocks.Add(block);
        filled = 0;
    }
}
