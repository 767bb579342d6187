namespace Hazardry;

/// <summary>One thread's means of fitting the two sides of a likelihood ratio. NaN stands for no maximum.</summary>
/// <param name="Alone">The maximum of one cell by itself.</param>
/// <param name="Together">The maximum of all cells under the hypothesis.</param>
internal sealed record NestedFits(Func<RowStore, double> Alone, Func<RowStore[], double> Together);

/// <summary>
/// Finds how a likelihood ratio against separate fits falls when its hypothesis holds, by drawing every cell anew.
/// </summary>
/// <param name="schemes">How each cell was observed.</param>
/// <param name="models">Each cell's distribution under the hypothesis.</param>
/// <param name="newFits">Makes a thread's workspace.</param>
internal sealed class CellCalibration(ResamplingScheme[] schemes, Distribution[] models, Func<NestedFits> newFits)
{
    /// <summary>With fewer failures than this in a cell, the chi-square p-value is too small.</summary>
    private const int FewFailures = 30;

    private const int UsualResamples = 999;

    /// <summary>Fewer usable resamples than this cannot reach the 5% level.</summary>
    private const int FewestUsable = 19;

    private const int MostDrawsOfACell = 50;

    /// <summary>The work allowed over all resamples, counted in exact rows of a location-scale family.</summary>
    private const double Budget = 1.5e6;

    /// <summary>The work of fitting a cell, apart from its rows.</summary>
    private const double CellOverhead = 40;

    /// <summary>Whether a cell has failures, but too few to trust the chi-square p-value.</summary>
    public static bool IsSmall(RowStore cell) => cell.FailedUnits is > 0 and < FewFailures;

    /// <summary>The resamples to draw: none if no cell is small; else as asked, or as many as are quick.</summary>
    public static int Resamples(Family family, RowStore[] cells, ResamplingOptions options)
    {
        if (!cells.Any(IsSmall) || cells.Any(cell => cell.FailedUnits > CensoringPlan.MaxDrawnUnits))
            return 0;
        if (options.Resamples is not null)
            return ResamplingScheme.Count(options, UsualResamples, FewestUsable, rowsEach: 1);

        double affordable = Budget / cells.Sum(cell => Work(family.Formulas, cell));
        int hundreds = (int)Math.Min(UsualResamples + 1, affordable) / 100;
        return Math.Max(0, 100 * hundreds - 1);
    }

    /// <summary>The share of resamples with a statistic at least as large; null if too few have one.</summary>
    public double? PValue(double observed, int resamples, long seed, int threads, CancellationToken cancellation)
    {
        int usable = 0;
        int asLarge = 0;
        Workers.InBlocks(resamples, threads, NewWorker, Resample, Tally, progress: null);
        return usable < FewestUsable ? null : (1.0 + asLarge) / (1 + usable);

        double[] Resample(Worker worker, int start, int end) =>
            [.. Enumerable.Range(start, end - start).Select(index => worker.Statistic(seed, index, cancellation))];

        void Tally(double[] statistics)
        {
            usable += statistics.Count(statistic => !double.IsNaN(statistic));
            asLarge += statistics.Count(statistic => statistic >= observed - 1e-7);
        }
    }

    /// <summary>Counted and not timed, so that the same data gets the same p-value on every machine.</summary>
    private static double Work(FamilyFormulas formulas, RowStore cell)
    {
        int inspected = cell.Left.Length + cell.Intervals.Length;
        double work = CellOverhead + cell.Length + cell.FailedUnits + 4.0 * inspected;
        if (!formulas.IsLocationScale)
            work *= 5;

        bool isOneShot = cell.Failures.Length + cell.Intervals.Length == 0;
        bool needsSurvey = cell.IsTruncated
            ? !formulas.HasProportionalHazards || inspected > 0
            : isOneShot && !formulas.IsLocationScale;
        if (needsSurvey)
            return 30 * work;
        return cell.IsTruncated ? 3 * work : work;
    }

    private Worker NewWorker() => new(newFits(), [.. schemes.Zip(models, (scheme, model) => scheme.Sampler(model))]);

    private sealed class Worker(NestedFits fits, TestSampler[] samplers)
    {
        private readonly RowStore[] cells = Array.ConvertAll(samplers, _ => new RowStore());

        /// <summary>The statistic of one resample; NaN if it has none.</summary>
        public double Statistic(long seed, int index, CancellationToken cancellation)
        {
            RandomStream random = RandomStream.ForResample(seed, index);
            double separate = 0;
            for (int i = 0; i < cells.Length && !double.IsNaN(separate); i++)
                separate += DrawCell(i, ref random, cancellation);
            return double.IsNaN(separate) ? double.NaN : 2 * (separate - fits.Together(cells));
        }

        /// <summary>
        /// Draws a cell until it has a fit of its own, as the observed one had, and returns its maximum. Cells are
        /// independent, so this equals dropping the whole resample, which among many small cells would leave none.
        /// </summary>
        private double DrawCell(int i, ref RandomStream random, CancellationToken cancellation)
        {
            for (int draw = 0; draw < MostDrawsOfACell; draw++)
            {
                cancellation.ThrowIfCancellationRequested();
                bool hasFailures = !double.IsNaN(samplers[i].Draw(ref random, cells[i])) && cells[i].FailedUnits > 0;
                double maximum = hasFailures ? fits.Alone(cells[i]) : double.NaN;
                if (!double.IsNaN(maximum))
                    return maximum;
            }

            return double.NaN;
        }
    }
}
