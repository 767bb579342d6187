namespace Hazardry.Reports;

/// <summary>A fit as a report.</summary>
internal static class FitReport
{
    public static Report Of(FitSummary summary, CancellationToken cancellation)
    {
        Fit fit = summary.Fit;
        List<Block> closing = [];
        if (fit.Converged)
            closing.AddRange([new Section("Information lost to censoring"), .. LostInformation(summary)]);

        return new(
            TitleOf("Life data analysis", summary.Data),
            [.. Findings(summary)],
            Plots.OfFit(fit, summary.PlotOptions, cancellation),
            [
                new Section(summary.HasAnswer ? "Estimates" : "Data"),
                .. summary.HasAnswer ? [FitBlocks.Estimates(summary)] : Array.Empty<Block>(),
                FitBlocks.Overview(summary),
            ],
            closing
        );
    }

    public static string TitleOf(string what, DataSummary data) =>
        data.Source is { } source
            ? $"{what}: {Path.GetFileName(source.Name)}{(source.Group is null ? "" : $", {source.Group}")}"
            : what;

    public static string Opening(DataSummary data) =>
        $"Of {Show.Count(data.Data.Units, "unit")}, {(data.Failed == 0 ? "none" : data.Failed == data.Data.Units ? "all" : Figures.Whole(data.Failed))} failed.";

    /// <summary>A B-life in a sentence, with its bounds.</summary>
    public static string Life(FitSummary summary, Finding finding) =>
        $"{Figures.Level(finding.Quantity.Argument)} of units are expected to fail by {Age(summary, finding.Value, finding)}{Bounds(summary, finding, value => Figures.InProse(value, Digits(finding)))}."
        + (FitWarnings.IsFarLater(summary.Fit, finding.Value) ? " That is far beyond the data." : "");

    private static IEnumerable<string> Findings(FitSummary summary)
    {
        Fit fit = summary.Fit;
        yield return fit.Converged
            ? $"{Opening(summary.Data)} The model is the {FitSummary.ProseNameOf(fit)}{(fit is MixtureFit ? "" : " distribution")}.{Trend(summary)}"
            : $"{Opening(summary.Data)} {fit.Reason}";

        // When few have failed, what the data itself shows comes before any extrapolation.
        if (fit.Converged && fit.Distribution.Cdf(fit.Data.LatestTime) is < 0.1 and double seen)
            yield return $"By the greatest age in the data, {Show.Brief(fit.Data.LatestTime)}{Unit(summary)}, an estimated {Figures.Rounded(100 * seen, 2)}% of units fail.";

        Finding[] lives = [.. summary.Findings.Where(finding => finding.Quantity.Kind == QuantityKind.Quantile)];
        foreach (
            Finding life in lives.Length > 2
                ? lives
                    .OrderBy(life => Math.Abs(Math.Log(life.Quantity.Argument / 0.2)))
                    .Take(2)
                    .OrderBy(life => life.Quantity.Argument)
                    .ToArray()
                : lives
        )
        {
            yield return fit.Converged
                ? Life(summary, life)
                : $"With {Figures.Level(summary.Intervals.Level)} confidence, the {life.Quantity} is at least {Age(summary, life.Lower, life)}. This is a bound, not an estimate.";
        }

        foreach (
            Finding survival in summary
                .Findings.Where(finding => finding.Quantity.Kind == QuantityKind.Survival && fit.Converged)
                .Take(2)
        )
        {
            int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(100 * Math.Max(1e-7, 1 - survival.Value))), 1, 6);
            yield return $"{Figures.Percent(survival.Value, decimals)} are expected to outlive {Show.Exact(survival.Quantity.Argument)}{Unit(summary)}{Bounds(summary, survival, value => Figures.Percent(value, decimals))}.";
        }

        if (summary.Goodness is { PValue: double p and >= 0 })
            yield return $"The test of fit {(p < 0.05 ? "rejects this model" : "finds no evidence against this model")} (p = {Figures.Rounded(p, 2)}).";
    }

    /// <summary>What a shape says of the hazard, if its interval leaves no doubt.</summary>
    private static string Trend(FitSummary summary) =>
        summary.Fit.Distribution switch
        {
            Mixture mixture =>
                $" Its components hold {string.Join(" and ", mixture.Weights.Select(weight => Figures.Percent(weight, 0)))} of the units, with median lives of "
                    + $"{string.Join(" and ", mixture.Components.Select(component => Figures.InProse(component.Quantile(0.5))))}{Unit(summary)}.",
            Weibull
            or Gamma
            or GeneralizedExponential
                when summary.Findings[0] is { StandardError: > 0 } shape
                    && summary.Intervals.Sides == IntervalSides.Both => shape.Lower > 1
                ? " The failure rate rises with age, as in wear-out."
            : shape.Upper < 1 ? " The failure rate falls with age, as with early failures."
            : " The data cannot tell whether the failure rate rises or falls with age.",
            _ => "",
        };

    private static string Unit(FitSummary summary) => summary.Data.Source?.TimeUnit is { } unit ? $" {unit}" : "";

    private static int Digits(Finding finding) =>
        Figures.DigitsFor(finding.Value, finding.StandardError) is > 4 and int digits ? digits : 3;

    private static string Age(FitSummary summary, double value, Finding finding) =>
        $"{(Unit(summary) is "" ? "age " : "")}{Figures.InProse(value, Digits(finding))}{Unit(summary)}";

    private static string Bounds(FitSummary summary, Finding finding, Func<double, string> show) =>
        (double.IsFinite(finding.Lower), double.IsFinite(finding.Upper)) switch
        {
            (true, true) =>
                $" ({Figures.Level(summary.Intervals.Level)} confidence: {show(finding.Lower)} to {show(finding.Upper)})",
            (true, false) => $" ({Figures.Level(summary.Intervals.Level)} confidence: at least {show(finding.Lower)})",
            (false, true) => $" ({Figures.Level(summary.Intervals.Level)} confidence: at most {show(finding.Upper)})",
            _ => "",
        };

    private static IEnumerable<Block> LostInformation(FitSummary summary)
    {
        if (summary.Fit.Data.Failures == summary.Fit.Data.Units && !summary.Fit.Data.IsTruncated)
            return [new Paragraph("None: every lifetime was seen.")];
        if (
            (summary.Information ?? summary.Fit.Information())
            is not { Complete: { } complete, CompleteMinusMissing: { } kept, FractionMissing: double worst }
        )
        {
            return [new Paragraph("This is worked out only for a single family, on data without late entry.")];
        }

        return
        [
            new Paragraph(
                $"Against a test that saw every lifetime, censoring cost {Share(worst)} of the information in the combination of parameters that lost most."
            ),
            new Grid(
                ["information in", "if all were seen", "in this test", "lost"],
                [
                    .. summary
                        .Fit.ParameterNames.Index()
                        .Where(item => complete[item.Index, item.Index] > 0)
                        .Select(item =>
                            (string[])
                                [
                                    item.Item,
                                    Figures.Rounded(complete[item.Index, item.Index]),
                                    Figures.Rounded(kept[item.Index, item.Index]),
                                    Share(1 - kept[item.Index, item.Index] / complete[item.Index, item.Index]),
                                ]
                        ),
                ]
            ),
        ];

        static string Share(double fraction) =>
            fraction > 0.9999 ? "over 99.99%" : Figures.Percent(fraction, fraction > 0.99 ? 2 : 0);
    }
}
