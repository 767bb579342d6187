namespace Hazardry.Reports;

/// <summary>Choices for the plots of a fit.</summary>
public sealed record PlotOptions
{
    /// <summary>The data's unit of time, for the axes.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The intervals that make the pointwise confidence bands.</summary>
    public IntervalOptions Intervals { get; init; } = new();

    /// <summary>The test that the data came from, so that the timeline can show its stop.</summary>
    public TestRecord? Test { get; init; }
}

/// <summary>Draws results as SVG.</summary>
public static class Plots
{
    /// <summary>
    /// The plots of a fit, each where it applies: <c>probability</c>, <c>survival</c>, <c>hazard</c>, <c>density</c>, <c>qq</c>,
    /// <c>contours</c>, <c>trace</c> and <c>timeline</c>. A fit with no estimate has only the last.
    /// </summary>
    public static IReadOnlyList<Plot> OfFit(
        Fit fit,
        PlotOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        options ??= new();
        Plot timeline = TimelinePlot.Of(fit.Data, options);
        if (!fit.Converged)
            return [timeline];

        FitPlots plots = new(fit, options, cancellation);
        Plot?[] all =
        [
            plots.Probability(),
            plots.Survival(),
            plots.Hazard(),
            plots.Density(),
            plots.QuantileQuantile(),
            LikelihoodPlots.Contours(fit, options, cancellation),
            LikelihoodPlots.Trace(fit, cancellation),
            timeline,
        ];
        return [.. all.OfType<Plot>()];
    }

    /// <summary>The plot <c>survival</c> of a nonparametric curve, and <c>hazard</c> too if it is actuarial.</summary>
    public static IReadOnlyList<Plot> OfCurve(SurvivalCurve curve, string? timeUnit = null)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return [.. CurvePlots.Of(curve, timeUnit)];
    }
}
