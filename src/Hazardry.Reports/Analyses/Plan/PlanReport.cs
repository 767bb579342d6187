namespace Hazardry.Reports;

/// <summary>Plans as a report.</summary>
internal static class PlanReport
{
    public static Report Of(PlanResult result) =>
        new(
            "Test plan",
            [.. Findings(result)],
            [
                .. result
                    .Quantiles.Distinct()
                    .Select((p, i) => TradeOff(result, p, i == 0 ? "precision" : $"precision-{i + 1}")),
            ],
            [new Section("Plans"), .. PlanBlocks.All(result)],
            []
        );

    private static IEnumerable<string> Findings(PlanResult result)
    {
        PlanForecast best = result.Rows[0].Forecast;
        Estimate life = best.Quantile(result.Quantiles[0], result.Level);
        yield return $"If lifetimes follow {result.Life}, the {(result.Rows.Count > 1 ? "best plan here" : "plan")} is {PlanBlocks.Title(best)}.";
        yield return $"It should see {Figures.InProse(best.ExpectedFailures)} failures and stop at about {Figures.InProse(best.ExpectedDuration)}; 19 tests in 20 stop by {Figures.InProse(best.DurationQuantile(0.95))}.";
        if (double.IsFinite(life.StandardError))
        {
            yield return $"Around a {Quantity.Quantile(result.Quantiles[0])} of {Figures.InProse(life.Value)}, expect a {Figures.Level(result.Level)} interval from {Figures.InProse(life.Lower)} to {Figures.InProse(life.Upper)}.";
        }

        if (result.Rows[0].Reached == false)
            yield return $"No number of units reaches a factor of {Show.Exact(result.Target!.Value)}; this comes closest.";
        if (result.Search is { } search && result.AgainstTypeII(best) is (double gain, double extra))
        {
            yield return (
                best.Plan.Equals(search.TypeII.Plan)
                    ? "That is plain Type-II."
                    : $"Against plain Type-II it lowers the criterion by {Figures.Percent(gain)} and takes {Figures.InProse(extra)} longer."
            ) + $" The search was {PlanBlocks.SearchWords(search)}.";
        }
    }

    private static Plot TradeOff(PlanResult result, double p, string name)
    {
        (double X, double Y)[] points =
        [
            .. result.Forecasts.Select(plan => (plan.ExpectedDuration, PlanBlocks.Reach(result, plan, p))),
        ];
        double[] late = [.. result.Forecasts.Select(plan => plan.DurationQuantile(0.95))];
        string label =
            $"{Figures.Level(result.Level)} interval: {(PlanBlocks.InFactors(result) ? "factor" : "half width")}";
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
