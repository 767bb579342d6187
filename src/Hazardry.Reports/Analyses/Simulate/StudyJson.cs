using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>
/// A study as JSON. Each object's Monte Carlo errors stand under <c>standardErrors</c>, by the names of its figures.
/// </summary>
internal static class StudyJson
{
    public static void WriteMembers(Utf8JsonWriter json, SimulateResult study, Func<Remedy, string>? wording)
    {
        json.WriteString("model", study.Truth.ToString());
        json.WriteString("method", Words.Of(study.Options.Fit.Method));
        json.WriteNumber("seed", study.Options.Seed);
        json.Object("intervals", () =>
            CommonJson.WriteIntervalMembers(json, study.Intervals, Words.Of(study.Intervals.Method))
        );
        json.Warnings(study.Warnings, wording);
        json.Objects("results", study.Studies, result => WriteResult(json, study.Truth, result));
    }

    private static void WriteResult(Utf8JsonWriter json, Distribution truth, StudyResult result)
    {
        json.WriteString("plan", result.Plan.ToString());
        json.WriteNumber("units", result.Units);
        json.WriteNumber("reps", result.Replicates);
        json.WriteNumber("failedFits", result.FailedFits);
        json.Object("failedFitsByReason", () =>
        {
            foreach ((string reason, int count) in result.FailedFitsByReason)
                json.WriteNumber(reason, count);
        });
        json.WriteNumber("resamples", result.Resamples);
        json.WriteNumber("failedResamples", result.FailedResamples);
        json.Matrix("covariance", result.Covariance);
        json.Matrix("meanEstimatedCovariance", result.MeanEstimatedCovariance);
        WriteFigures(
            json,
            [
                ("meanFailures", result.MeanFailures),
                ("meanDuration", result.MeanDuration),
                ("meanIterations", result.MeanIterations),
            ],
            () =>
            {
                json.Matrix("covariance", result.CovarianceStandardError);
                json.Matrix("meanEstimatedCovariance", result.MeanEstimatedCovarianceStandardError);
            }
        );
        json.Object("parameters", () =>
        {
            foreach (EstimatorSummary row in result.Parameters)
                json.Object(row.Quantity.Name!, () => WriteSummary(json, row));
        });
        if (truth.Parts is { Count: > 1 } parts)
        {
            json.Objects("components", result.Parameters.Chunk(result.Parameters.Count / parts.Count), component =>
            {
                json.Object("weight", () => WriteSummary(json, component[0]));
                json.Object("parameters", () =>
                {
                    foreach (
                        (string name, EstimatorSummary row) in parts[0].Member.Family.ParameterNames.Zip(component[1..])
                    )
                    {
                        json.Object(name, () => WriteSummary(json, row));
                    }
                });
            });
        }

        json.Objects("quantiles", result.Quantities.Where(row => row.Quantity.Kind == QuantityKind.Quantile), row =>
        {
            json.Number("p", row.Quantity.Argument);
            WriteSummary(json, row);
        });
        json.Objects("at", result.Quantities.Where(row => row.Quantity.Kind == QuantityKind.Survival), row =>
        {
            json.Number("time", row.Quantity.Argument);
            json.Object("survival", () => WriteSummary(json, row));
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
