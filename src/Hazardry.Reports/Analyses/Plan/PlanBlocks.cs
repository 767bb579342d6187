namespace Hazardry.Reports;

/// <summary>Plans as readable blocks.</summary>
internal static class PlanBlocks
{
    public static string Title(PlanForecast plan) =>
        $"{Figures.Shortened(plan.Plan.ToString())} on {Show.Count(plan.Units, "unit")}";

    public static string SearchWords(RemovalSearch search) =>
        search.IsExhaustive
            ? $"exhaustive, over {Show.Count(search.PlansEvaluated, "plan")}"
            : $"local, over {Show.Count(search.PlansEvaluated, "plan")}; a better plan may exist";

    public static IEnumerable<Block> All(PlanResult result)
    {
        List<(string, string)> facts = [.. Phrases.ModelFacts(result.Life)];
        facts.Add(
            ("Unknown", $"{string.Join(" and ", result.Life.Family.ParameterNames)}, to be estimated from the test")
        );
        facts.Add(
            result.Target is double target
                ? (
                    "Goal",
                    $"the fewest units for a {Quantity.Quantile(result.Quantiles[0])} within a factor {Show.Exact(target)}"
                )
                : ("Ranked by", result.Criterion.ToString())
        );
        if (result.Search is { } search)
            facts.Add(("Search", SearchWords(search)));
        yield return new Facts(facts);

        yield return new Grid(
            ["", "plan", "units", "failures", "duration", "95% done by", "none fail", "0 or 1 fail"],
            [
                .. result.Forecasts.Select(
                    (plan, i) =>
                        (string[])
                            [
                                $"{i + 1}",
                                Figures.Shortened(plan.Plan.ToString())
                                    + (plan.Plan.Equals(result.Search?.TypeII.Plan) ? " (Type-II)" : ""),
                                Figures.Whole(plan.Units),
                                Figures.Rounded(plan.ExpectedFailures),
                                Figures.Rounded(plan.ExpectedDuration),
                                Figures.Rounded(plan.DurationQuantile(0.95)),
                                Figures.Percent(plan.ProbabilityOfNoFailure),
                                Figures.Percent(plan.ProbabilityOfAtMostOneFailure),
                            ]
                ),
            ],
            "Expected cost",
            TextColumns: 2
        );

        IReadOnlyList<string> names = result.Life.Family.ParameterNames;
        yield return new Grid(
            [
                "",
                .. result.Quantiles.Select(p => $"{Quantity.Quantile(p)}"),
                .. names.Select(name => $"SE {name}"),
                .. names.Count == 2 ? ["correlation"] : Array.Empty<string>(),
                .. result.Search is null ? [] : (string[])["criterion", "gain on Type-II", "extra time"],
            ],
            [.. result.Forecasts.Select((plan, i) => (string[])[$"{i + 1}", .. PrecisionCells(result, plan)])],
            $"Expected precision: each {Figures.Level(result.Level)} interval {(InFactors(result) ? "lies within this factor of its estimate" : "reaches this far each way")}"
        );
    }

    /// <summary>
    /// Whether precision is shown as a factor: for positive lifetimes, and wherever a factor was the goal.
    /// </summary>
    public static bool InFactors(PlanResult result) => result.Life.IsPositive || result.Target is not null;

    private static IEnumerable<string> PrecisionCells(PlanResult result, PlanForecast plan)
    {
        foreach (double p in result.Quantiles)
            yield return Figures.Rounded(Reach(result, plan, p));

        Matrix covariance = plan.Covariance;
        for (int i = 0; i < covariance.Size; i++)
            yield return Figures.Rounded(Math.Sqrt(covariance[i, i]));
        if (covariance.Size == 2)
            yield return Figures.Fixed(covariance[0, 1] / Math.Sqrt(covariance[0, 0]) / Math.Sqrt(covariance[1, 1]), 2);
        if (result.Search is null)
            yield break;

        (double gain, double extra) = result.AgainstTypeII(plan);
        yield return Figures.Rounded(plan.Criterion(result.Criterion));
        yield return Figures.Percent(gain);
        yield return Figures.Rounded(extra);
    }

    /// <summary>A factor, or a half width on the whole line, where a B-life may be zero or negative.</summary>
    public static double Reach(PlanResult result, PlanForecast plan, double p) =>
        InFactors(result)
            ? plan.Precision(p, result.Level)
            : plan.Quantile(p, result.Level).Upper - plan.Quantile(p, result.Level).Value;
}
