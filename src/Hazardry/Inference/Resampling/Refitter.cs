namespace Hazardry;

/// <summary>One thread's workspace for drawing tests from a model and fitting each as the original was.</summary>
internal sealed class Refitter(Estimator original, Distribution model, ResamplingScheme scheme)
{
    private readonly TestSampler sampler = scheme.Sampler(model);

    public RowStore Rows { get; } = new();

    /// <summary>Every method reaches the same maximum, so resamples take the fastest.</summary>
    public Estimator Estimator { get; } = Estimator.For(model, new() { Fixed = original.KnownValues, Threads = 1 });

    public LargeSample Intervals => field ??= new(Estimator);

    /// <summary>Draws and fits a resample; false if it has no estimate. Its stream is none that a study or a sample with this seed uses.</summary>
    public bool TryNext(long seed, int index, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        RandomStream random = new(seed, ~(long)index);
        return !double.IsNaN(sampler.Draw(ref random, Rows)) && Estimator.Fit(Rows, cancellation);
    }
}
