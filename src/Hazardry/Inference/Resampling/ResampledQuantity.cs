namespace Hazardry;

/// <summary>
/// What became of one quantity in tests drawn from a model: its estimates, and its signed roots at the model's own
/// value.
/// </summary>
internal sealed class ResampledQuantity
{
    private readonly double truth;

    /// <summary>On the scale of the link, in order; resamples that failed are gone.</summary>
    private readonly double[] estimates;
    private readonly double[] roots;

    private ResampledQuantity(double truth, double[] estimates, double[] roots, bool withRoots)
    {
        this.truth = truth;
        Count = estimates.Length;
        this.estimates = Usable(estimates);
        this.roots = Usable(roots);
        Failed = Count - (withRoots ? this.roots : this.estimates).Length;
    }

    public int Count { get; }

    public int Failed { get; }

    /// <summary>
    /// Draws the tests and measures each quantity in each. The truths are the model's values on the scales of their
    /// links.
    /// </summary>
    public static ResampledQuantity[] Run(
        Func<IRefitter> newRefitter,
        IReadOnlyList<Quantity> quantities,
        double[] truths,
        bool withRoots,
        int count,
        long seed,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        double[][] estimates = [.. truths.Select(_ => new double[count])];
        double[][] roots = [.. truths.Select(_ => new double[withRoots ? count : 0])];
        Workers.InBlocks(count, threads, newRefitter, RunBlock, _ => { }, progress);
        return [.. truths.Select((truth, q) => new ResampledQuantity(truth, estimates[q], roots[q], withRoots))];

        int RunBlock(IRefitter refitter, int start, int end)
        {
            for (int index = start; index < end; index++)
            {
                bool fitted = refitter.TryNext(seed, index, cancellation);
                for (int q = 0; q < truths.Length; q++)
                {
                    (double estimate, double root) = Measure(refitter, q, fitted);
                    estimates[q][index] = estimate;
                    if (withRoots)
                        roots[q][index] = root;
                }
            }

            return end;
        }

        (double Estimate, double Root) Measure(IRefitter refitter, int q, bool fitted)
        {
            if (!fitted || !double.IsFinite(truths[q]))
                return (double.NaN, double.NaN);

            TargetQuantity target = new(refitter.Estimator.Likelihood, quantities[q]);
            return refitter.Intervals.Measure(target, truths[q], withRoots);
        }
    }

    /// <summary>
    /// The model's value less the resamples' mean error, on the scale of the link; less their median error if asked, or
    /// if there is no mean.
    /// </summary>
    public double BiasCorrected(bool byMedian)
    {
        double mean = byMedian || estimates.Length == 0 ? double.NaN : estimates.Average();
        double centre = double.IsFinite(mean) ? mean : Percentile(estimates, 0.5);
        return double.IsFinite(centre) ? 2 * truth - centre : double.NaN;
    }

    /// <summary>The percentile bounds, on the scale of the link.</summary>
    public (double Low, double High) Percentiles(double risk) =>
        (Percentile(estimates, risk), Percentile(estimates, 1 - risk));

    /// <summary>
    /// The cut-offs of the signed root for the lower and the upper bound. Where a plan guarantees no failures their
    /// count is small and discrete and calibration can do harm, so there a cut-off never falls inside
    /// <paramref name="floor"/>.
    /// </summary>
    public (double Lower, double Upper) Cutoffs(double risk, double floor) =>
        (Math.Max(floor, Percentile(roots, 1 - risk)), Math.Max(floor, -Percentile(roots, risk)));

    private static double[] Usable(double[] values)
    {
        double[] kept = Array.FindAll(values, value => !double.IsNaN(value));
        Array.Sort(kept);
        return kept;
    }

    /// <summary>
    /// The (n + 1)·p-th of n values, below which one more draw falls with probability p exactly; NaN if there are too
    /// few.
    /// </summary>
    private static double Percentile(double[] sorted, double p)
    {
        double rank = Math.Round((sorted.Length + 1) * p, 6);
        int below = (int)rank;
        if (rank < 1 || rank > sorted.Length)
            return double.NaN;
        if (rank == below)
            return sorted[below - 1];
        return double.Lerp(sorted[below - 1], sorted[below], rank - below);
    }
}
