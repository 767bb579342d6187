namespace Hazardry.Reports;

/// <summary>The plots of a nonparametric curve.</summary>
internal static class CurvePlots
{
    public static Plot[] Of(SurvivalCurve curve, string? unit)
    {
        Scale ages = LifeAxes.AgeScale(curve.Data, unit);
        Plot survival = Survival(curve, ages);
        return curve.Estimator == CurveEstimator.Actuarial ? [survival, Hazard(curve, ages, unit)] : [survival];
    }

    private static string BandName(SurvivalCurve curve) => $"{Figures.Level(curve.Level)} band, pointwise";

    private static Plot Survival(SurvivalCurve curve, Scale ages)
    {
        Empirical empirical = new(curve);
        IEnumerable<(double X, double Y)> lower = empirical.Outline(ages.Min, estimate => estimate.Lower);
        IEnumerable<(double X, double Y)> upper = empirical.Outline(ages.Min, estimate => estimate.Upper);
        bool hasBounds = curve.Steps.Any(step => !double.IsNaN(step.Survival.Lower));
        Chart chart = new(
            $"Survival: {empirical.Name}",
            ages,
            LifeAxes.SurvivalScale(lower.Min(point => point.Y)),
            new Series(BandName(curve), Mark.Area, hasBounds ? lower.Concat(upper.Reverse()) : [], Palette.Blue),
            new Series("estimate", Mark.Line, empirical.Outline(ages.Min), Palette.Blue),
            empirical.Suspensions()
        );
        return chart.ToPlot(
            "survival",
            "Survival with no model assumed. Where it slopes, the data does not say when in the interval it fell."
        );
    }

    private static Plot Hazard(SurvivalCurve curve, Scale ages, string? unit)
    {
        List<(double X, double Y)> line = [];
        List<BandPoint> band = [];
        foreach (CurveStep step in curve.Steps.Where(step => double.IsFinite(step.Hazard.Value)))
        {
            Estimate hazard = step.Hazard;
            double low = double.MinNumber(hazard.Value, hazard.Lower);
            double high = double.MaxNumber(hazard.Value, hazard.Upper);
            line.AddRange((step.Start, hazard.Value), (step.Time, hazard.Value));
            band.AddRange(new(step.Start, low, high), new(step.Time, low, high));
        }

        Chart chart = new(
            "Hazard: Actuarial",
            ages,
            Scale.Linear(LifeAxes.RateLabel(unit), [0, .. band.Select(point => point.High)]),
            Series.Band(BandName(curve), band, Palette.Blue),
            new Series("estimate", Mark.Line, line, Palette.Blue)
        );
        return chart.ToPlot("hazard", "The rate of failure in each interval, among units still running.");
    }
}
