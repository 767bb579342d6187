namespace Hazardry;

/// <summary>One thread's workspace for drawing tests from a model and fitting each as the original was.</summary>
internal sealed class Refitter(Estimator original, Distribution model, ResamplingScheme scheme)
{
    private readonly TestSampler sampler = scheme.Sampler(model);

    public RowStore Rows { get; } = new();

    /// <summary>Every method reaches the same maximum, so resamples take the fastest.</summary>
    public Estimator Estimator { get; } = Estimator.For(model, new() { Fixed = original.KnownValues, Threads = 1 });

    public LargeSample Intervals => field ??= new(Estimator);

    /// <summary>Draws and fits a resample; false if it has no estimate.</summary>
    public bool TryNext(long seed, int index, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        RandomStream random = RandomStream.ForResample(seed, index);
        return !double.IsNaN(sampler.Draw(ref random, Rows)) && Estimator.Fit(Rows, cancellation);
    }
}
