namespace Hazardry;

/// <summary>
/// A test of whether the data could have come from the fitted model. A small p-value says that it did not.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class GoodnessOfFit
{
    private GoodnessOfFit() { }

    /// <summary>The statistic that was used.</summary>
    public FitTest Test { get; private init; }

    /// <summary>Its value for the data.</summary>
    public double Statistic { get; private init; }

    /// <summary>
    /// The fraction of tests drawn from the fit, and fitted again, whose statistic was as large; the data counts as one
    /// of them.
    /// </summary>
    public double PValue { get; private init; }

    /// <summary>The number of tests drawn.</summary>
    public int Resamples { get; private init; }

    /// <summary>The number of those that had no estimate, and were left out.</summary>
    public int FailedResamples { get; private init; }

    /// <summary>
    /// The Shapiro-Wilk test, for a normal or lognormal fit to a complete sample of 3 to 5,000 units; otherwise null.
    /// </summary>
    [JsonConverter(typeof(ShapiroWilkConverter))]
    public (double Statistic, double PValue)? ShapiroWilk { get; private init; }

    /// <summary>Why the p-value is unreliable for this data, in plain words; null if no reason is known.</summary>
    public string? Concern { get; private init; }

    internal static GoodnessOfFit Of(
        Estimator fitted,
        Distribution model,
        LifeData data,
        ResamplingOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        ResamplingScheme scheme = new(data, options.Plan, model.IsPositive);
        FitTest test = data.Failures > 0 ? FitTest.AndersonDarling : FitTest.LikelihoodRatio;
        int resamples = ResamplingScheme.Count(options, fitted.Likelihood.Kind.TestResamples, 99, scheme.RowsEach);
        Misfit? observed = scheme.Rounding is null
            ? MisfitGauge.OfFit(test, fitted, scheme.Rows, cancellation)
            : NewGauge().Measure(scheme.Rows, cancellation);

        List<double> statistics = [];
        if (observed is not null)
        {
            Workers.InBlocks(
                resamples,
                fitted.Likelihood.Data.Threads,
                () => new Worker(NewGauge(), scheme.Sampler(observed.Model, observed.Rounding)),
                (worker, start, end) => Resample(worker.Gauge, worker.Sampler, start, end),
                statistics.AddRange,
                progress
            );
        }

        int asExtreme = statistics.Count(statistic => statistic >= observed!.Statistic - 1e-7);
        return new()
        {
            Test = test,
            Statistic = observed?.Statistic ?? double.NaN,
            PValue = statistics.Count == 0 ? double.NaN : (asExtreme + 1.0) / (statistics.Count + 1),
            Resamples = resamples,
            FailedResamples = resamples - statistics.Count,
            ShapiroWilk = ShapiroWilkOf(model, scheme.Rows),
            Concern = ConcernAbout(scheme, observed, fitted.Likelihood.FreeParameters),
        };

        MisfitGauge NewGauge() => new(test, fitted, model, scheme.Rounding);

        List<double> Resample(MisfitGauge gauge, TestSampler sampler, int start, int end)
        {
            List<double> block = [];
            RowStore rows = new();
            for (int index = start; index < end; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                RandomStream random = RandomStream.ForResample(options.Seed, index);
                bool drawn = !double.IsNaN(sampler.Draw(ref random, rows));
                if (drawn && gauge.Measure(rows, cancellation) is { } misfit)
                    block.Add(misfit.Statistic);
            }

            return block;
        }
    }

    private static string? ConcernAbout(ResamplingScheme scheme, Misfit? observed, int freeParameters)
    {
        const string Unreliable = "The test of fit is unreliable here: ";
        if (scheme.Rounding is { Grid.IsRegular: false })
        {
            return Unreliable
                + "many failure times are tied, and no regular rounding explains it. "
                + "If they are the times of inspections, give each failure as an interval.";
        }

        bool isGrouped = scheme.Rounding is not null || scheme.Rows.Failures.Length == 0;

        // Rounded times need more, since the direction of rounding is estimated and the last group holds whatever is
        // left.
        int fewestGroups = freeParameters + (scheme.Rounding is null ? 1 : 4);
        if (isGrouped && (observed?.Drops ?? 0) < fewestGroups)
            return Unreliable + "the failures fall in so few groups that it seldom rejects any model.";
        if (scheme.GuessesInspections)
        {
            return Unreliable
                + "units were inspected at ages of their own, so the resamples have to guess their other inspections.";
        }

        return null;
    }

    private static (double Statistic, double PValue)? ShapiroWilkOf(Distribution model, RowStore rows)
    {
        bool isComplete = rows.Failures.Units == rows.Units && !rows.IsTruncated;
        bool sizeSuits = rows.Units is >= Hazardry.ShapiroWilk.FewestValues and <= Hazardry.ShapiroWilk.MostValues;
        bool applies = model is Normal or Lognormal && isComplete && sizeSuits && rows.Earliest < rows.Latest;
        if (!applies)
            return null;

        IEnumerable<double> times = rows.InOrder().SelectMany(row => Enumerable.Repeat(row.Lower, (int)row.Count));
        return Hazardry.ShapiroWilk.Of([.. model.IsPositive ? times.Select(time => Math.Log(time)) : times]);
    }

    private sealed record Worker(MisfitGauge Gauge, TestSampler Sampler);
}
