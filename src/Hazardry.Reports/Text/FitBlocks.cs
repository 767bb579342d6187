namespace Hazardry.Reports;

/// <summary>A fit as readable blocks.</summary>
internal static class FitBlocks
{
    public static IEnumerable<Block> All(FitSummary summary) =>
        [
            Overview(summary),
            .. summary.HasAnswer ? [Estimates(summary)] : Array.Empty<Block>(),
            .. Information(summary),
            .. Trace(summary.Fit),
        ];

    public static Facts Overview(FitSummary summary)
    {
        Fit fit = summary.Fit;
        List<(string, string)> lines = [.. summary.Data.Facts(), .. PlanFacts(summary.Test)];
        if (!fit.Converged)
        {
            lines.Add(
                (
                    "Model",
                    $"{FitSummary.NameOf(fit)}: {(summary.HasAnswer ? "no failures, so one-sided BOUNDS and no estimates" : "no estimate")}"
                )
            );
            return new(lines);
        }

        lines.Add(
            (
                "Model",
                $"{FitSummary.NameOf(fit)}, by maximum likelihood ({Words.Of(fit.Method)}, {Show.Count(fit.Iterations, "iteration")})"
            )
        );
        lines.Add(("Fit", Criteria(fit)));
        if (fit is MixtureFit mixture)
        {
            lines.Add(
                (
                    "Single",
                    mixture.SingleFamily.Converged
                        ? $"{Criteria(mixture.SingleFamily)} for one {fit.Family.Name}"
                        : $"one {fit.Family.Name} has no estimate"
                )
            );
            lines.Add(
                (
                    "Search",
                    $"{mixture.StartsAtBest} of {Show.Count(mixture.Starts, "start")} {(mixture.StartsAtBest > 0 ? "reached this maximum" : "did better than fewer components, so one is doubled")}; "
                        + $"{mixture.CollapsedStarts} collapsed"
                )
            );
        }

        lines.Add(("Bounds", Describe(summary)));
        if (summary.Goodness is { } test)
        {
            lines.Add(
                (
                    "Test",
                    $"{(test.Test == FitTest.AndersonDarling ? "Anderson-Darling" : "likelihood ratio")} {Figures.Rounded(test.Statistic)}, p = {Figures.Rounded(test.PValue, 2)}, "
                        + Drawn(summary, test.Resamples, test.FailedResamples)
                )
            );
            if (test.ShapiroWilk is (double statistic, double pValue))
                lines.Add(("", $"Shapiro-Wilk {Figures.Fixed(statistic, 4)}, p = {Figures.Rounded(pValue, 2)}"));
        }

        return new(lines);
    }

    public static IEnumerable<(string, string)> PlanFacts(TestRecord? test)
    {
        if (test is null)
            yield break;

        string added = test.AddedSurvivors > 0 ? $"; {Show.Count(test.AddedSurvivors, "survivor")} added" : "";
        string cut =
            test.CensoredAtStop > 0 ? $"; {Show.Count(test.CensoredAtStop, "later failure")} censored at the stop" : "";
        yield return ("Plan", $"{Figures.Shortened(test.Plan.ToString())}{added}{cut}");
        yield return (
            "Stopped",
            $"{Show.Brief(test.StopTime)}, {test.StopReason}{(test.UnifiedCase is int number ? $" (case {number} of 6)" : "")}"
        );
    }

    public static string Describe(FitSummary summary) =>
        Describe(summary.Intervals)
        + (summary.Resamples > 0 ? $", {Drawn(summary, summary.Resamples, summary.FailedResamples)}" : "");

    public static string Describe(IntervalOptions intervals) =>
        $"{Figures.Level(intervals.Level)} {(intervals.Sides == IntervalSides.Both ? "two-sided" : "one-sided")}, "
        + intervals.Method switch
        {
            IntervalMethod.Wald => "Wald, on a log scale where the range calls for one",
            IntervalMethod.WaldLinear => "Wald, symmetric",
            IntervalMethod.Bootstrap => "parametric bootstrap percentiles",
            IntervalMethod.Calibrated => "calibrated profile likelihood",
            _ => "profile likelihood",
        };

    public static Grid Estimates(FitSummary summary)
    {
        string level = Figures.Level(summary.Intervals.Level);
        if (!summary.Fit.Converged)
        {
            return new(
                ["", $"{level} confidence bound"],
                [
                    .. summary.Findings.Select(finding =>
                        (string[])
                            [
                                Label(summary, finding),
                                double.IsFinite(finding.Lower) ? $"at least {Figures.Rounded(finding.Lower)}"
                                : double.IsFinite(finding.Upper) ? $"at most {Figures.Rounded(finding.Upper)}"
                                : Figures.Rounded(finding.Value),
                            ]
                    ),
                ]
            );
        }

        bool[] shown =
        [
            true,
            true,
            summary.Resamples > 0,
            true,
            summary.Intervals.Sides != IntervalSides.Upper,
            summary.Intervals.Sides != IntervalSides.Lower,
        ];
        return new(
            Wanted(["", "estimate", "bias-corrected", "std. error", $"{level} lower", $"{level} upper"]),
            [
                .. summary.Findings.Select(finding =>
                {
                    int digits = Figures.DigitsFor(finding.Value, finding.StandardError);
                    return Wanted([
                        Label(summary, finding),
                        Figures.Rounded(finding.Value, digits),
                        Figures.Rounded(finding.BiasCorrected ?? double.NaN, digits),
                        Figures.Rounded(finding.StandardError),
                        Figures.Bound(finding.Lower, digits),
                        Figures.Bound(finding.Upper, digits),
                    ]);
                }),
            ]
        );

        string[] Wanted(string[] cells) => [.. cells.Where((_, i) => shown[i])];
    }

    public static IEnumerable<Block> Information(FitSummary summary)
    {
        if (summary.Information is not { } budget)
            yield break;

        IReadOnlyList<string> names = summary.Fit.ParameterNames;
        yield return Grid.Of("Observed information", names, budget.Observed);
        if (budget is not { Complete: { } complete, Missing: { } missing, CompleteMinusMissing: { } difference })
            yield break;

        yield return Grid.Of("Complete information", names, complete);
        yield return Grid.Of("Missing information", names, missing);
        yield return Grid.Of("Complete less missing", names, difference);
        if (budget.FractionMissing is double fraction)
        {
            yield return new Paragraph(
                $"Censoring cost {Figures.Percent(fraction)} of the information in the direction that lost most."
            );
        }
    }

    private static string Drawn(FitSummary summary, int resamples, int failed) =>
        $"from {Show.Count(resamples, "resample")}{(failed > 0 ? $" ({Figures.Whole(failed)} failed)" : "")} "
        + $"{(summary.Test is null ? "with the data's own censoring pattern, as no plan was given" : "under the plan")}, seed {summary.Intervals.Resampling.Seed}";

    private static string Criteria(Fit fit) =>
        $"log-likelihood {Figures.Fixed(fit.LogLikelihood, 3)}, AICc {Figures.Fixed(fit.Aicc, 2)}, BIC {Figures.Fixed(fit.Bic, 2)}";

    private static IEnumerable<Block> Trace(Fit fit) =>
        fit.Trace.Count == 0
            ? []
            :
            [
                new Grid(
                    ["iteration", .. fit.ParameterNames, "log-likelihood"],
                    [
                        .. fit.Trace.Select(
                            (step, i) =>
                                (string[])
                                    [
                                        Figures.Whole(i),
                                        .. step.Parameters.Select(value => Figures.Rounded(value, 9)),
                                        Figures.Fixed(step.LogLikelihood, 9),
                                    ]
                        ),
                    ],
                    "Trace",
                    TextColumns: 0
                ),
            ];

    private static string Label(FitSummary summary, Finding finding)
    {
        if (summary.IsFixed(finding))
            return $"{finding.Quantity} (fixed)";
        if (
            finding.Quantity.Kind is QuantityKind.Mean or QuantityKind.Quantile
            && summary.Data.Source?.TimeUnit is { } unit
        )
        {
            return $"{finding.Quantity} ({unit})";
        }

        return finding.Quantity.ToString();
    }
}
