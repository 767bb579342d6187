namespace Hazardry.Reports;

/// <summary>Studies as readable blocks.</summary>
internal static class SimulateBlocks
{
    public static IEnumerable<Block> All(SimulateResult result) =>
        [Overview(result), .. result.Studies.SelectMany(study => Of(result, study))];

    private static Facts Overview(SimulateResult result)
    {
        StudyOptions options = result.Options;
        string design =
            $"{Show.Count(options.Replicates, "replicate")} a plan, seed {options.Seed}, "
            + $"method {Words.Of(options.Fit.Method)}; Monte Carlo standard errors in brackets";
        return new([
            .. Phrases.ModelFacts(result.Truth),
            ("Study", design),
            ("Bounds", Phrases.Intervals(result.Intervals)),
        ]);
    }

    private static IEnumerable<Block> Of(SimulateResult result, StudyResult study)
    {
        yield return new Paragraph(Course(result, study), SimulateResult.Title(study));
        if (study.FailedFits == study.Replicates)
            yield break;

        yield return Estimators(study);

        // A mixture's full matrices would fill a page, and are in the JSON.
        yield return Covariances(study, diagonalOnly: result.Truth.Parts.Count > 1);
    }

    /// <summary>How the tests and their fits went, in a sentence.</summary>
    private static string Course(SimulateResult result, StudyResult study)
    {
        string text = $"Mean failures {WithError(study.MeanFailures)}, mean duration {WithError(study.MeanDuration)}";
        if (result.Options.Fit.Method is FitMethod.Em or FitMethod.Squarem)
            text += $", mean iterations {WithError(study.MeanIterations)}";
        text += $"; {Show.Count(study.FailedFits, "replicate")} without an estimate";
        if (study.Resamples > 0)
        {
            text +=
                $"; {Show.Count(study.Resamples, "resample")}, "
                + $"of which {Show.Whole(study.FailedResamples)} failed";
        }

        return text + ".";
    }

    private static Grid Estimators(StudyResult study)
    {
        GridColumn<EstimatorSummary>[] columns =
        [
            new("", row => row.Quantity.ToString()),
            new("true", row => Figures.Rounded(row.True)),
            new("mean", row => Figures.Rounded(row.Mean.Value)),
            new("bias", row => WithError(row.Bias)),
            new("sd", row => WithError(row.StandardDeviation)),
            new("MSE", row => WithError(row.MeanSquaredError)),
            new("coverage %", row => InPercent(row.Coverage)),
        ];
        return Grid.Of(study.Parameters.Concat(study.Quantities), columns);
    }

    private static Grid Covariances(StudyResult study, bool diagonalOnly)
    {
        List<string[]> rows = [];
        for (int i = 0; i < study.Parameters.Count; i++)
        {
            int end = diagonalOnly ? i + 1 : study.Parameters.Count;
            for (int j = i; j < end; j++)
                rows.Add(Row(i, j));
        }

        return new(["covariance", "of the estimates", "mean estimated"], rows);

        string[] Row(int i, int j) =>
            [
                $"{study.Parameters[i].Quantity}, {study.Parameters[j].Quantity}",
                WithError(study.Covariance[i, j], study.CovarianceStandardError[i, j]),
                WithError(study.MeanEstimatedCovariance[i, j], study.MeanEstimatedCovarianceStandardError[i, j]),
            ];
    }

    private static string InPercent(Simulated share) =>
        double.IsNaN(share.Value)
            ? Figures.None
            : $"{Figures.Fixed(100 * share.Value, 1)} ({Figures.Fixed(100 * share.StandardError, 2)})";

    private static string WithError(Simulated figure) => WithError(figure.Value, figure.StandardError);

    private static string WithError(double value, double error) =>
        error > 0 ? $"{Figures.Rounded(value)} ({Figures.Rounded(error, 2)})" : Figures.Rounded(value);
}
