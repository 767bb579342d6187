namespace Hazardry.Reports;

/// <summary>Studies as CSV, one row for each quantity under each plan.</summary>
internal static class SimulateCsv
{
    public static void Write(CsvWriter csv, SimulateResult result)
    {
        csv.Header(
            "plan",
            "units",
            "reps",
            "seed",
            "failedFits",
            "meanFailures",
            "meanFailuresSe",
            "meanDuration",
            "meanDurationSe",
            "meanIterations",
            "meanIterationsSe",
            "quantity",
            "true",
            "mean",
            "bias",
            "biasSe",
            "sd",
            "sdSe",
            "mse",
            "mseSe",
            "coverage",
            "coverageSe",
            "missingIntervals"
        );
        foreach (StudyResult study in result.Studies)
        {
            foreach (EstimatorSummary row in study.Parameters.Concat(study.Quantities))
            {
                csv.Text(study.Plan.ToString())
                    .Numbers(study.Units, study.Replicates, result.Options.Seed, study.FailedFits);
                WithErrors(study.MeanFailures, study.MeanDuration, study.MeanIterations);
                csv.Text(row.Quantity.ToString()).Numbers(row.True, row.Mean.Value);
                WithErrors(row.Bias, row.StandardDeviation, row.MeanSquaredError, row.Coverage);
                csv.Numbers(row.MissingIntervals).EndRow();
            }
        }

        void WithErrors(params ReadOnlySpan<Simulated> figures)
        {
            foreach (Simulated figure in figures)
                csv.Numbers(figure.Value, figure.StandardError);
        }
    }
}
