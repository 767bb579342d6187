namespace Hazardry.Reports;

/// <summary>A B-life at a setting.</summary>
internal readonly record struct LifeAt(double Fraction, PlotCondition Where)
{
    public Quantity Quantity => Quantity.Quantile(Fraction).At(Where.Condition);
}

/// <summary>The bounds of every B-life that a regression's plots draw. They come from one batch of intervals.</summary>
internal sealed class LifeBounds
{
    private readonly RegressScene scene;
    private readonly Dictionary<Quantity, Finding> found = [];

    public LifeBounds(RegressScene scene, IEnumerable<LifeAt> wanted, CancellationToken cancellation)
    {
        this.scene = scene;

        // At a use, a plot shows the very numbers of the table.
        foreach ((UseFindings use, PlotCondition setting) in scene.Result.Uses.Zip(scene.Uses))
        {
            foreach (Finding finding in use.Findings)
                found[finding.Quantity.At(setting.Condition)] = finding;
        }

        Quantity[] missing = [.. wanted.Where(CanBeDrawn).Select(life => life.Quantity).Except(found.Keys)];
        if (missing.Length == 0)
            return;

        IntervalOptions options = FitBands.Cheapened(scene.Result.Intervals, scene.Fit);
        IReadOnlyList<Estimate> estimates = scene.Fit.Estimates(missing, options, cancellation: cancellation);
        foreach (Finding finding in missing.Zip(estimates, Finding.Of))
            found[finding.Quantity] = finding;
    }

    public string BandName => FitBands.NameFor(scene.Result.Intervals);

    public string BarName =>
        Figures.Level(scene.Result.Intervals.Level)
        + scene.Result.Intervals.Sides switch
        {
            IntervalSides.Lower => " lower bound",
            IntervalSides.Upper => " upper bound",
            _ => " interval",
        };

    /// <summary>A side that was not asked for is at the estimate. Both are NaN if the life has no bounds.</summary>
    public (double Low, double High) Of(LifeAt life)
    {
        if (!found.TryGetValue(life.Quantity, out Finding? finding))
            return (double.NaN, double.NaN);

        IntervalSides sides = scene.Result.Intervals.Sides;
        double low = sides == IntervalSides.Upper ? finding.Value : finding.Lower;
        double high = sides == IntervalSides.Lower ? finding.Value : finding.Upper;
        return (scene.IsPositive ? Math.Max(0, low) : low, high);
    }

    private bool CanBeDrawn(LifeAt life)
    {
        double age = life.Where.Life(life.Fraction);
        return double.IsFinite(age) && (age > 0 || !scene.IsPositive);
    }
}
