namespace Hazardry;

/// <summary>The statistics that measure a fit's distance from the data.</summary>
public enum FitTest
{
    /// <summary>The weighted squared distance from the nonparametric curve, over the ages observed. For data with exact times.</summary>
    AndersonDarling,

    /// <summary>Twice the log-likelihood by which the nonparametric curve beats the fit. For grouped and interval data.</summary>
    LikelihoodRatio,
}

/// <summary>A test of whether the data could have come from the fitted model. A small p-value says that it did not.</summary>
public sealed class GoodnessOfFit
{
    private GoodnessOfFit() { }

    /// <summary>The statistic that was used.</summary>
    public FitTest Test { get; private init; }

    /// <summary>Its value for the data.</summary>
    public double Statistic { get; private init; }

    /// <summary>The fraction of tests drawn from the fit, and fitted again, whose statistic was as large; the data counts as one of them.</summary>
    public double PValue { get; private init; }

    /// <summary>The number of tests drawn.</summary>
    public int Resamples { get; private init; }

    /// <summary>The number of those that had no estimate, and were left out.</summary>
    public int FailedResamples { get; private init; }

    /// <summary>The Shapiro-Wilk test, for a normal or lognormal fit to a complete sample of 3 to 5,000 units; otherwise null.</summary>
    public (double Statistic, double PValue)? ShapiroWilk { get; private init; }

    internal static GoodnessOfFit Of(
        Estimator fitted,
        Distribution model,
        LifeData data,
        ResamplingOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        FitTest test = data.Failures > 0 ? FitTest.AndersonDarling : FitTest.LikelihoodRatio;
        ResamplingScheme scheme = new(data, options.Plan);
        double observed = Measure(test, fitted, data.Store, cancellation);
        int resamples = ResamplingScheme.Count(
                options,
                model is Mixture ? 199 : 1999,
                99,
                data.RowCount + (double)data.Failures
            ),
            extreme = 0,
            failed = 0;
        Workers.InBlocks(
            resamples,
            fitted.Model.Sample.Threads,
            () => new Refitter(fitted, model, scheme),
            (refitter, start, end) =>
                Enumerable
                    .Range(start, end - start)
                    .Select(index =>
                        refitter.TryNext(options.Seed, index, cancellation)
                            ? Measure(test, refitter.Estimator, refitter.Rows, cancellation)
                            : double.NaN
                    )
                    .ToArray(),
            block =>
                (extreme, failed) = (
                    extreme + block.Count(statistic => statistic >= observed - 1e-7),
                    failed + block.Count(double.IsNaN)
                ),
            progress
        );
        return new()
        {
            Test = test,
            Statistic = observed,
            PValue =
                double.IsNaN(observed) || failed == resamples ? double.NaN : (extreme + 1.0) / (resamples - failed + 1),
            Resamples = resamples,
            FailedResamples = failed,
            ShapiroWilk =
                model is Normal or Lognormal
                && data
                    is {
                        IsTruncated: false,
                        Units: >= Hazardry.ShapiroWilk.FewestValues and <= Hazardry.ShapiroWilk.MostValues
                    }
                && data.Failures == data.Units
                && data.EarliestTime < data.LatestTime
                    ? Hazardry.ShapiroWilk.Of([
                        .. data
                            .Rows.SelectMany(row =>
                                Enumerable.Repeat(model.IsPositive ? Math.Log(row.Lower) : row.Lower, (int)row.Count)
                            )
                            .Order(),
                    ])
                    : null,
        };
    }

    private static double Measure(FitTest test, Estimator estimator, RowStore rows, CancellationToken cancellation) =>
        Turnbull.Of(rows, cancellation) is not { } curve ? double.NaN
        : test == FitTest.LikelihoodRatio ? Math.Max(0, 2 * (curve.LogLikelihood - estimator.LogLikelihood))
        : AndersonDarling(estimator.Model.Create(estimator.Parameters), curve, rows);

    /// <summary>n·∫ (F̂ − F)²/(F(1 − F)) dF, from the earliest entry to the last unit still at risk. For a complete sample it is the usual A².</summary>
    private static double AndersonDarling(Distribution model, RiskTable curve, RowStore rows)
    {
        double atEntry = rows.IsTruncated
                ? model.LogSurvival(rows.InOrder().Min(row => row.Entry ?? double.NegativeInfinity))
                : 0,
            from = 0,
            total = 0;
        for (int step = 0; step <= curve.Count; step++)
        {
            // Both ends are log survivals of the model; a drop within an interval is put halfway across it in probability.
            double empirical = Math.Exp(curve.LogSurvivalBefore(step));
            double to =
                step == curve.Count
                    ? empirical == 0
                        ? double.NegativeInfinity
                        : model.LogSurvival(rows.Latest) - atEntry
                    : curve.Starts[step] == curve.Ends[step]
                        ? model.LogSurvival(curve.Ends[step]) - atEntry
                        : Lanes.LogAdd(model.LogSurvival(curve.Starts[step]), model.LogSurvival(curve.Ends[step]))
                            - Lanes.Ln2
                            - atEntry;
            to = Math.Min(to, -double.Epsilon);
            if (to < from)
            {
                total +=
                    (empirical < 1 ? Math.Pow(1 - empirical, 2) * (Lanes.Log1MExp(to) - Lanes.Log1MExp(from)) : 0)
                    + (empirical > 0 ? empirical * empirical * (from - to) : 0)
                    - (Math.Exp(from) - Math.Exp(to));
                from = to;
            }
        }

        return rows.Units * total;
    }
}
