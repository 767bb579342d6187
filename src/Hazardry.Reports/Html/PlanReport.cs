namespace Hazardry.Reports;

/// <summary>Plans as a report.</summary>
internal static class PlanReport
{
    public static Report Of(PlanSummary summary) =>
        new(
            "Test plan",
            [.. Findings(summary)],
            [
                .. summary
                    .Quantiles.Distinct()
                    .Select((p, i) => TradeOff(summary, p, i == 0 ? "precision" : $"precision-{i + 1}")),
            ],
            [new Section("Plans"), .. PlanBlocks.All(summary)],
            []
        );

    private static IEnumerable<string> Findings(PlanSummary summary)
    {
        PlanForecast best = summary.Rows[0].Forecast;
        Estimate life = best.Quantile(summary.Quantiles[0], summary.Level);
        yield return $"If lifetimes follow {summary.Life}, the {(summary.Rows.Count > 1 ? "best plan here" : "plan")} is {PlanBlocks.Title(best)}.";
        yield return $"It should see {Figures.InProse(best.ExpectedFailures)} failures and stop at about {Figures.InProse(best.ExpectedDuration)}; 19 tests in 20 stop by {Figures.InProse(best.DurationQuantile(0.95))}.";
        if (double.IsFinite(life.StandardError))
        {
            yield return $"Around a {Quantity.Quantile(summary.Quantiles[0])} of {Figures.InProse(life.Value)}, expect a {Figures.Level(summary.Level)} interval from {Figures.InProse(life.Lower)} to {Figures.InProse(life.Upper)}.";
        }

        if (summary.Rows[0].Reached == false)
            yield return $"No number of units reaches a factor of {Show.Exact(summary.Target!.Value)}; this comes closest.";
        if (summary.Search is { } search && summary.AgainstTypeII(best) is (double gain, double extra))
        {
            yield return (
                best.Plan.Equals(search.TypeII.Plan)
                    ? "That is plain Type-II."
                    : $"Against plain Type-II it lowers the criterion by {Figures.Percent(gain)} and takes {Figures.InProse(extra)} longer."
            ) + $" The search was {PlanBlocks.SearchWords(search)}.";
        }
    }

    private static Plot TradeOff(PlanSummary summary, double p, string name)
    {
        (double X, double Y)[] points =
        [
            .. summary.Forecasts.Select(plan => (plan.ExpectedDuration, PlanBlocks.Reach(summary, plan, p))),
        ];
        double[] late = [.. summary.Forecasts.Select(plan => plan.DurationQuantile(0.95))];
        string label =
            $"{Figures.Level(summary.Level)} interval: {(PlanBlocks.InFactors(summary) ? "factor" : "half width")}";
        double[] heights = [.. points.Select(point => point.Y).Where(double.IsFinite)];
        return new Chart(
            $"Precision against duration: {Quantity.Quantile(p)}",
            Scale.Linear("Expected duration", [.. points.Select(point => point.X), .. late], 0.08),
            heights.Length > 0 && heights.Max() > 10 * heights.Min()
                ? Scale.Log(label, [heights.Min() / 1.2, heights.Max() * 1.2])
                : Scale.Linear(label, heights, 0.12),
            [
                new(
                    "to the 95th percentile",
                    Mark.Line,
                    points.SelectMany((point, i) => new[] { point, (late[i], point.Y), (double.NaN, 0) }),
                    Palette.Blue,
                    Width: 1.3
                ),
                new("plan, by its number in the table", Mark.Dot, points, Palette.Ink),
                .. points.Select((point, i) => new Series($"{i + 1}", Mark.Label, [point], Palette.Ink)),
            ]
        ).ToPlot(
            name,
            "Lower is more precise, and further left is quicker. A plan above and to the right of another loses on both."
        );
    }
}
