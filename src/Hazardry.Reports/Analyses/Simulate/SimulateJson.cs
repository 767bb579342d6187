using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>
/// Studies as JSON. Each object's Monte Carlo errors stand under <c>standardErrors</c>, by the names of its figures.
/// </summary>
internal static class SimulateJson
{
    public static void WriteMembers(Utf8JsonWriter json, SimulateResult result, Func<Remedy, string>? wording)
    {
        json.WriteString("model", result.Truth.ToString());
        json.WriteString("method", Words.Of(result.Options.Fit.Method));
        json.WriteNumber("seed", result.Options.Seed);
        json.Object("intervals", () =>
            CommonJson.WriteIntervalMembers(json, result.Intervals, Words.Of(result.Intervals.Method))
        );
        json.Warnings(result.Warnings, wording);
        json.Objects("results", result.Studies, study => WriteStudy(json, result.Truth, study));
    }

    private static void WriteStudy(Utf8JsonWriter json, Distribution truth, StudyResult study)
    {
        json.WriteString("plan", study.Plan.ToString());
        json.WriteNumber("units", study.Units);
        json.WriteNumber("reps", study.Replicates);
        json.WriteNumber("failedFits", study.FailedFits);
        json.Object("failedFitsByReason", () =>
        {
            foreach ((string reason, int count) in study.FailedFitsByReason)
                json.WriteNumber(reason, count);
        });
        json.WriteNumber("resamples", study.Resamples);
        json.WriteNumber("failedResamples", study.FailedResamples);
        json.Matrix("covariance", study.Covariance);
        json.Matrix("meanEstimatedCovariance", study.MeanEstimatedCovariance);
        WriteFigures(
            json,
            [
                ("meanFailures", study.MeanFailures),
                ("meanDuration", study.MeanDuration),
                ("meanIterations", study.MeanIterations),
            ],
            () =>
            {
                json.Matrix("covariance", study.CovarianceStandardError);
                json.Matrix("meanEstimatedCovariance", study.MeanEstimatedCovarianceStandardError);
            }
        );
        json.Object("parameters", () =>
        {
            foreach (EstimatorSummary row in study.Parameters)
                json.Object(row.Quantity.Name!, () => WriteSummary(json, row));
        });
        if (truth.Parts is { Count: > 1 } parts)
        {
            IReadOnlyList<string> names = parts[0].Member.Family.ParameterNames;
            IEnumerable<EstimatorSummary[]> components = study.Parameters.Chunk(study.Parameters.Count / parts.Count);
            json.Objects("components", components, rows => WriteComponent(json, names, rows));
        }

        json.Objects("quantiles", study.Quantities.Where(row => row.Quantity.Kind == QuantityKind.Quantile), row =>
        {
            json.Number("p", row.Quantity.Argument);
            WriteSummary(json, row);
        });
        json.Objects("at", study.Quantities.Where(row => row.Quantity.Kind == QuantityKind.Survival), row =>
        {
            json.Number("time", row.Quantity.Argument);
            json.Object("survival", () => WriteSummary(json, row));
        });
    }

    /// <summary>A component's rows are its weight, then its parameters.</summary>
    private static void WriteComponent(Utf8JsonWriter json, IReadOnlyList<string> names, EstimatorSummary[] rows)
    {
        json.Object("weight", () => WriteSummary(json, rows[0]));
        json.Object("parameters", () =>
        {
            foreach ((string name, EstimatorSummary row) in names.Zip(rows[1..]))
                json.Object(name, () => WriteSummary(json, row));
        });
    }

    private static void WriteSummary(Utf8JsonWriter json, EstimatorSummary row)
    {
        json.Number("true", row.True);
        WriteFigures(
            json,
            [
                ("mean", row.Mean),
                ("bias", row.Bias),
                ("sd", row.StandardDeviation),
                ("mse", row.MeanSquaredError),
                ("coverage", row.Coverage),
            ]
        );
        json.WriteNumber("missingIntervals", row.MissingIntervals);
    }

    private static void WriteFigures(
        Utf8JsonWriter json,
        (string Name, Simulated Figure)[] figures,
        Action? writeMoreErrors = null
    )
    {
        foreach ((string name, Simulated figure) in figures)
            json.Number(name, figure.Value);
        json.Object("standardErrors", () =>
        {
            foreach ((string name, Simulated figure) in figures)
                json.Number(name, figure.StandardError);
            writeMoreErrors?.Invoke();
        });
    }
}
