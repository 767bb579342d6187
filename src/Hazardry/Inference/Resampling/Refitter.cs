namespace Hazardry;

/// <summary>One thread's workspace for drawing tests from a model and fitting each as the original was.</summary>
/// <param name="original">The fit to imitate.</param>
/// <param name="model">The model to draw from.</param>
/// <param name="scheme">How tests are drawn.</param>
/// <param name="widening">The rounding by which the original's times were turned into intervals, if they were.</param>
internal sealed class Refitter(
    Estimator original,
    Distribution model,
    ResamplingScheme scheme,
    Rounding? widening = null
) : IRefitter
{
    private readonly TestSampler sampler = scheme.Sampler(model);
    private readonly RowStore rows = new();
    private readonly RowStore merged = new();

    public Estimator Estimator { get; } = original.ForResamples(model);

    public LargeSample Intervals => field ??= new(Estimator);

    public bool TryNext(long seed, int index, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        RandomStream random = RandomStream.ForResample(seed, index);
        if (double.IsNaN(sampler.Draw(ref random, rows)))
            return false;
        if (widening is null)
            return Estimator.Fit(rows, cancellation);

        // Rounding leaves few distinct rows, and an interval is slow to evaluate.
        merged.Clear();
        merged.AddMerged(rows.InOrder());
        return widening.TryWiden(merged, rows) && Estimator.Fit(rows, cancellation);
    }
}
