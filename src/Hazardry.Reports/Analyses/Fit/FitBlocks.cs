namespace Hazardry.Reports;

/// <summary>A fit as readable blocks.</summary>
internal static class FitBlocks
{
    public static IEnumerable<Block> All(FitResult result) =>
        [
            Overview(result),
            .. result.HasAnswer ? [Estimates(result)] : Array.Empty<Block>(),
            .. Information(result),
            .. Trace(result.Fit),
        ];

    public static Facts Overview(FitResult result)
    {
        Fit fit = result.Fit;
        List<(string, string)> lines = result.Data.Facts();
        if (!fit.Converged)
        {
            lines.Add(
                (
                    "Model",
                    $"{fit.Kind.Name}: {(result.HasAnswer ? "no failures, so one-sided BOUNDS and no estimates" : "no estimate")}"
                )
            );
            return new(lines);
        }

        lines.Add(
            (
                "Model",
                $"{fit.Kind.Name}, by maximum likelihood ({Words.Of(fit.Method)}, {Show.Count(fit.Iterations, "iteration")})"
            )
        );
        lines.Add(("Fit", Phrases.Criteria(fit)));
        lines.AddRange(result.View.Facts());

        lines.Add(("Bounds", Describe(result)));
        if (result.GoodnessOfFit is { } test)
        {
            lines.Add(
                (
                    "Test",
                    $"{(test.Test == FitTest.AndersonDarling ? "Anderson-Darling" : "likelihood ratio")} {Figures.Rounded(test.Statistic)}, p = {Figures.Rounded(test.PValue, 2)}, "
                        + Drawn(result, test.Resamples, test.FailedResamples)
                )
            );
            if (test.ShapiroWilk is (double statistic, double pValue))
                lines.Add(("", $"Shapiro-Wilk {Figures.Fixed(statistic, 4)}, p = {Figures.Rounded(pValue, 2)}"));
        }

        return new(lines);
    }

    public static string Describe(FitResult result) =>
        Phrases.Intervals(result.Intervals)
        + (result.Resamples > 0 ? $", {Drawn(result, result.Resamples, result.FailedResamples)}" : "");

    public static Grid Estimates(FitResult result)
    {
        string level = Figures.Level(result.Intervals.Level);
        if (!result.Fit.Converged)
        {
            return new(
                ["", $"{level} confidence bound"],
                [
                    .. result.Findings.Select(finding =>
                        (string[])
                            [
                                Label(result, finding),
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
            result.Resamples > 0,
            true,
            result.Intervals.Sides != IntervalSides.Upper,
            result.Intervals.Sides != IntervalSides.Lower,
        ];
        return new(
            Wanted(["", "estimate", "bias-corrected", "std. error", $"{level} lower", $"{level} upper"]),
            [
                .. result.Findings.Select(finding =>
                {
                    int digits = Figures.DigitsFor(finding.Value, finding.StandardError);
                    return Wanted([
                        Label(result, finding),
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

    public static IEnumerable<Block> Information(FitResult result)
    {
        if (result.Information is not { } budget)
            yield break;

        IReadOnlyList<string> names = result.Fit.ParameterNames;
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

    private static string Drawn(FitResult result, int resamples, int failed) =>
        $"from {Show.Count(resamples, "resample")}{(failed > 0 ? $" ({Figures.Whole(failed)} failed)" : "")} "
        + $"{(result.Intervals.Resampling.Plan is null ? "with the data's own censoring pattern, as no plan was given" : "under the plan")}, seed {result.Intervals.Resampling.Seed}";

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

    private static string Label(FitResult result, Finding finding)
    {
        if (result.IsFixed(finding))
            return $"{finding.Quantity} (fixed)";
        if (finding.Quantity.Kind is QuantityKind.Mean or QuantityKind.Quantile && result.Data.TimeUnit is { } unit)
        {
            return $"{finding.Quantity} ({unit})";
        }

        return finding.Quantity.ToString();
    }
}
