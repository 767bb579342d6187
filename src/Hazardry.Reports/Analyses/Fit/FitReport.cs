namespace Hazardry.Reports;

/// <summary>A fit as a report.</summary>
internal static class FitReport
{
    public static Report Of(FitResult result, CancellationToken cancellation)
    {
        Fit fit = result.Fit;
        List<Block> closing = [];
        if (fit.Converged)
            closing.AddRange([new Section("Information lost to censoring"), .. LostInformation(result)]);

        return new(
            result.Data.Title("Life data analysis"),
            [.. Findings(result)],
            FitPlots.All(fit, result.PlotOptions, cancellation),
            [
                new Section(result.HasAnswer ? "Estimates" : "Data"),
                .. result.HasAnswer ? [FitBlocks.Estimates(result)] : Array.Empty<Block>(),
                FitBlocks.Overview(result),
            ],
            closing
        );
    }

    /// <summary>A B-life in a sentence, with its bounds.</summary>
    public static string Life(FitResult result, Finding finding) =>
        $"{Figures.Level(finding.Quantity.Argument)} of units are expected to fail by {Age(result, finding.Value, finding)}{Bounds(result, finding, value => Figures.InProse(value, Digits(finding)))}."
        + (FitWarnings.IsFarLater(result.Fit, finding.Value) ? " That is far beyond the data." : "");

    private static IEnumerable<string> Findings(FitResult result)
    {
        Fit fit = result.Fit;
        bool isTwoSided = result.Intervals.Sides == IntervalSides.Both;
        string model = fit.Converged ? result.View.Introduce(result.Findings, isTwoSided, Unit(result)) : fit.Reason!;
        yield return $"{result.Data.Opening} {model}";

        // When few have failed, what the data itself shows comes before any extrapolation.
        if (fit.Converged && fit.Distribution.Cdf(fit.Data.LatestTime) is < 0.1 and double seen)
            yield return $"By the greatest age in the data, {Show.Brief(fit.Data.LatestTime)}{Unit(result)}, an estimated {Figures.Rounded(100 * seen, 2)}% of units fail.";

        Finding[] lives = [.. result.Findings.Where(finding => finding.Quantity.Kind == QuantityKind.Quantile)];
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
                ? Life(result, life)
                : $"With {Figures.Level(result.Intervals.Level)} confidence, the {life.Quantity} is at least {Age(result, life.Lower, life)}. This is a bound, not an estimate.";
        }

        foreach (
            Finding survival in result
                .Findings.Where(finding => finding.Quantity.Kind == QuantityKind.Survival && fit.Converged)
                .Take(2)
        )
        {
            int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(100 * Math.Max(1e-7, 1 - survival.Value))), 1, 6);
            yield return $"{Figures.Percent(survival.Value, decimals)} are expected to outlive {Show.Exact(survival.Quantity.Argument)}{Unit(result)}{Bounds(result, survival, value => Figures.Percent(value, decimals))}.";
        }

        if (result.GoodnessOfFit is { PValue: double p and >= 0 })
            yield return $"The test of fit {(p < 0.05 ? "rejects this model" : "finds no evidence against this model")} (p = {Figures.Rounded(p, 2)}).";
    }

    private static string Unit(FitResult result) => result.Data.TimeUnit is { } unit ? $" {unit}" : "";

    private static int Digits(Finding finding) =>
        Figures.DigitsFor(finding.Value, finding.StandardError) is > 4 and int digits ? digits : 3;

    private static string Age(FitResult result, double value, Finding finding) =>
        $"{(Unit(result) is "" ? "age " : "")}{Figures.InProse(value, Digits(finding))}{Unit(result)}";

    private static string Bounds(FitResult result, Finding finding, Func<double, string> show) =>
        (double.IsFinite(finding.Lower), double.IsFinite(finding.Upper)) switch
        {
            (true, true) =>
                $" ({Figures.Level(result.Intervals.Level)} confidence: {show(finding.Lower)} to {show(finding.Upper)})",
            (true, false) => $" ({Figures.Level(result.Intervals.Level)} confidence: at least {show(finding.Lower)})",
            (false, true) => $" ({Figures.Level(result.Intervals.Level)} confidence: at most {show(finding.Upper)})",
            _ => "",
        };

    private static IEnumerable<Block> LostInformation(FitResult result)
    {
        if (result.Fit.Data.Failures == result.Fit.Data.Units && !result.Fit.Data.IsTruncated)
            return [new Paragraph("None: every lifetime was seen.")];
        if (
            (result.Information ?? result.Fit.Information())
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
                    .. result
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
