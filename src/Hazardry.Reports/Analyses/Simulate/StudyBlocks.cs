namespace Hazardry.Reports;

/// <summary>A study as readable blocks.</summary>
internal static class StudyBlocks
{
    public static IEnumerable<Block> All(SimulateResult study) =>
        [Overview(study), .. study.Studies.SelectMany(result => Of(study, result))];

    public static Facts Overview(SimulateResult study) =>
        new([
            .. Phrases.ModelFacts(study.Truth),
            (
                "Study",
                $"{Show.Count(study.Options.Replicates, "replicate")} a plan, seed {study.Options.Seed}, method {Words.Of(study.Options.Fit.Method)}; Monte Carlo standard errors in brackets"
            ),
            ("Bounds", Phrases.Intervals(study.Intervals)),
        ]);

    public static IEnumerable<Block> Of(SimulateResult study, StudyResult result)
    {
        bool byEm = study.Options.Fit.Method is FitMethod.Em or FitMethod.Squarem;
        yield return new Paragraph(
            $"Mean failures {WithError(result.MeanFailures)}, mean duration {WithError(result.MeanDuration)}"
                + $"{(byEm ? $", mean iterations {WithError(result.MeanIterations)}" : "")}; {Show.Count(result.FailedFits, "replicate")} without an estimate"
                + (
                    result.Resamples > 0
                        ? $"; {Show.Count(result.Resamples, "resample")}, of which {Figures.Whole(result.FailedResamples)} failed."
                        : "."
                ),
            SimulateResult.Title(result)
        );
        if (result.FailedFits == result.Replicates)
            yield break;

        yield return new Grid(
            ["", "true", "mean", "bias", "sd", "MSE", "coverage %"],
            [
                .. result
                    .Parameters.Concat(result.Quantities)
                    .Select(row =>
                        (string[])
                            [
                                row.Quantity.ToString(),
                                Figures.Rounded(row.True),
                                Figures.Rounded(row.Mean.Value),
                                WithError(row.Bias),
                                WithError(row.StandardDeviation),
                                WithError(row.MeanSquaredError),
                                double.IsNaN(row.Coverage.Value)
                                    ? Figures.None
                                    : $"{Figures.Fixed(100 * row.Coverage.Value, 1)} ({Figures.Fixed(100 * row.Coverage.StandardError, 2)})",
                            ]
                    ),
            ]
        );

        // A mixture's full matrices would fill a page, and are in the JSON.
        int n = result.Parameters.Count;
        yield return new Grid(
            ["covariance", "of the estimates", "mean estimated"],
            [
                .. Enumerable
                    .Range(0, n)
                    .SelectMany(i =>
                        Enumerable
                            .Range(i, study.Truth.Parts.Count > 1 ? 1 : n - i)
                            .Select(j =>
                                (string[])
                                    [
                                        $"{result.Parameters[i].Quantity}, {result.Parameters[j].Quantity}",
                                        WithError(result.Covariance[i, j], result.CovarianceStandardError[i, j]),
                                        WithError(
                                            result.MeanEstimatedCovariance[i, j],
                                            result.MeanEstimatedCovarianceStandardError[i, j]
                                        ),
                                    ]
                            )
                    ),
            ]
        );
    }

    private static string WithError(Simulated figure) => WithError(figure.Value, figure.StandardError);

    private static string WithError(double value, double error) =>
        error > 0 ? $"{Figures.Rounded(value)} ({Figures.Rounded(error, 2)})" : Figures.Rounded(value);
}
