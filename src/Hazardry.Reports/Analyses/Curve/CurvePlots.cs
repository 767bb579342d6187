namespace Hazardry.Reports;

/// <summary>The plots of a nonparametric curve.</summary>
internal static class CurvePlots
{
    public static IEnumerable<Plot> Of(SurvivalCurve curve, string? unit)
    {
        Empirical empirical = new(curve);
        Scale ages = Empirical.AgeScale(curve.Data, unit);
        string bandName = $"{Figures.Level(curve.Level)} band, pointwise";
        double lowest = empirical.Outline(ages.Min, estimate => estimate.Lower).Min(point => point.Y);
        bool hasBounds = curve.Steps.Any(step => !double.IsNaN(step.Survival.Lower));
        IEnumerable<(double, double)> band = hasBounds
            ? empirical
                .Outline(ages.Min, estimate => estimate.Lower)
                .Concat(empirical.Outline(ages.Min, estimate => estimate.Upper).Reverse())
            : [];
        yield return new Chart(
            $"Survival: {empirical.Name}",
            ages,
            Empirical.SurvivalScale(lowest),
            new Series(bandName, Mark.Area, band, Palette.Blue),
            new Series("estimate", Mark.Line, empirical.Outline(ages.Min), Palette.Blue),
            empirical.Suspensions()
        ).ToPlot(
            "survival",
            "Survival with no model assumed. Where it slopes, the data does not say when in the interval it fell."
        );
        if (curve.Estimator != CurveEstimator.Actuarial)
            yield break;

        (double X, Estimate Hazard)[] rates =
        [
            .. curve
                .Steps.Where(step => double.IsFinite(step.Hazard.Value))
                .SelectMany(step => new[] { (step.Start, step.Hazard), (step.Time, step.Hazard) }),
        ];
        yield return new Chart(
            "Hazard: Actuarial",
            ages,
            Scale.Linear(
                Empirical.RateLabel(unit),
                [0, .. rates.Select(rate => double.MaxNumber(rate.Hazard.Value, rate.Hazard.Upper))]
            ),
            Series.Band(
                bandName,
                [
                    .. rates.Select(rate =>
                        (
                            rate.X,
                            double.MinNumber(rate.Hazard.Value, rate.Hazard.Lower),
                            double.MaxNumber(rate.Hazard.Value, rate.Hazard.Upper)
                        )
                    ),
                ],
                Palette.Blue
            ),
            new Series("estimate", Mark.Line, rates.Select(rate => (rate.X, rate.Hazard.Value)), Palette.Blue)
        ).ToPlot("hazard", "The rate of failure in each interval, among units still running.");
    }
}
