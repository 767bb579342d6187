using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>A fit as JSON. Members may be added, but never renamed or removed: saved fits and scripts depend on them.</summary>
internal static class FitJson
{
    public static void WriteMembers(Utf8JsonWriter json, FitSummary summary)
    {
        Fit fit = summary.Fit;
        json.WriteString("distribution", fit.Family.Name);
        json.WriteString("method", Words.Of(fit.Method));
        json.WriteBoolean("converged", fit.Converged);
        json.WriteString("status", Words.Of(fit.Status));
        json.WriteString("reason", fit.Reason);
        json.WriteNumber("iterations", fit.Iterations);
        WriteCriteria(json, fit);
        json.Strings("warnings", summary.Warnings);
        WriteData(json, summary.Data);
        if (summary.Test is { } test)
            WritePlan(json, test);
        if (summary.HasAnswer)
            WriteEstimates(json, summary);
        if (summary.Information is { } budget)
            WriteInformation(json, budget);
        if (summary.Goodness is { } goodness)
            WriteGoodness(json, goodness, summary);
        if (fit.Trace.Count > 0)
            WriteTrace(json, fit);
    }

    public static void WriteData(Utf8JsonWriter json, DataSummary summary) => json.Object("data", () =>
        {
            json.WriteNumber("units", summary.Data.Units);
            json.WriteNumber("failures", summary.Data.Failures);
            json.WriteNumber("rightCensored", summary.Data.RightCensored);
            json.WriteNumber("leftCensored", summary.Left);
            json.WriteNumber("intervalCensored", summary.Interval);
            json.WriteBoolean("truncated", summary.Data.IsTruncated);
            if (summary.Source is not { } source)
                return;

            json.WriteString("file", source.Name);
            json.WriteString("columns", source.Columns);
            json.WriteString("statusRule", source.StatusRule);
            json.WriteString("timeUnit", source.TimeUnit);
        });

    public static void WriteIntervalMembers(Utf8JsonWriter json, IntervalOptions intervals, string method)
    {
        json.WriteString("method", method);
        json.Number("level", intervals.Level);
        json.WriteString("sides", Words.Of(intervals.Sides));
    }

    public static void WriteLifeQuantities(Utf8JsonWriter json, IReadOnlyList<Finding> findings)
    {
        json.Estimate("mean", findings.First(finding => finding.Quantity.Kind == QuantityKind.Mean));
        json.Objects("quantiles", findings.Where(finding => finding.Quantity.Kind == QuantityKind.Quantile), finding =>
        {
            json.Number("p", finding.Quantity.Argument);
            json.EstimateMembers(finding);
        });
        json.Objects("at", findings.Where(finding => finding.Quantity.Kind >= QuantityKind.Survival).Chunk(3), three =>
        {
            json.Number("time", three[0].Quantity.Argument);
            json.Estimate("survival", three[0]);
            json.Estimate("hazard", three[1]);
            json.Estimate("meanResidualLife", three[2]);
        });
    }

    private static void WritePlan(Utf8JsonWriter json, TestRecord test) => json.Object("plan", () =>
        {
            json.WriteString("text", test.Plan.ToString());
            json.Number("stopTime", test.StopTime);
            json.WriteString("stopReason", test.StopReason);
            json.Number("case", test.UnifiedCase);
            json.WriteNumber("addedSurvivors", test.AddedSurvivors);
            json.WriteNumber("censoredAtStop", test.CensoredAtStop);
        });

    private static void WriteEstimates(Utf8JsonWriter json, FitSummary summary)
    {
        Fit fit = summary.Fit;
        json.Object("intervals", () =>
        {
            WriteIntervalMembers(
                json,
                summary.Intervals,
                fit.Converged ? Words.Of(summary.Intervals.Method) : "zero-failure"
            );
            if (summary.Resamples > 0)
                WriteResamplingMembers(json, summary, summary.Resamples, summary.FailedResamples);
        });
        Finding[] parameters = [.. summary.Findings.Take(fit.ParameterNames.Count)];
        if (fit is MixtureFit mixture)
            WriteMixture(json, mixture, parameters);
        else
            WriteParameters(json, fit.Family, parameters);
        json.Strings("parameterNames", fit.ParameterNames);
        json.Strings("fixed", fit.ParameterNames.Where(fit.IsFixed));
        json.Matrix("covariance", fit.Converged ? fit.Covariance : null);
        WriteLifeQuantities(json, summary.Findings);
    }

    private static void WriteCriteria(Utf8JsonWriter json, Fit fit)
    {
        json.Number("logLikelihood", fit.Converged ? fit.LogLikelihood : null);
        json.Number("aic", fit.Converged ? fit.Aic : null);
        json.Number("aicc", fit.Converged ? fit.Aicc : null);
        json.Number("bic", fit.Converged ? fit.Bic : null);
    }

    private static void WriteParameters(Utf8JsonWriter json, Family family, Finding[] parameters) =>
        json.Object("parameters", () =>
        {
            for (int i = 0; i < parameters.Length; i++)
                json.Estimate(family.ParameterNames[i], parameters[i]);
        });

    private static void WriteMixture(Utf8JsonWriter json, MixtureFit fit, Finding[] parameters)
    {
        json.Objects("components", parameters.Chunk(parameters.Length / fit.Components), component =>
        {
            json.Estimate("weight", component[0]);
            WriteParameters(json, fit.Family, component[1..]);
        });
        json.WriteString("identification", Words.Of(fit.Identification));
        json.Object("search", () =>
        {
            json.WriteNumber("starts", fit.Starts);
            json.WriteNumber("reachedBest", fit.StartsAtBest);
            json.WriteNumber("collapsed", fit.CollapsedStarts);
            json.Number("higherRidge", fit.HigherRidge);
        });
        json.Object("singleFamily", () => WriteCriteria(json, fit.SingleFamily));
    }

    private static void WriteInformation(Utf8JsonWriter json, InformationBudget budget) =>
        json.Object("information", () =>
        {
            json.Matrix("observed", budget.Observed);
            json.Matrix("complete", budget.Complete);
            json.Matrix("missing", budget.Missing);
            json.Matrix("completeMinusMissing", budget.CompleteMinusMissing);
            json.Number("fractionMissing", budget.FractionMissing);
        });

    private static void WriteGoodness(Utf8JsonWriter json, GoodnessOfFit test, FitSummary summary) =>
        json.Object("goodnessOfFit", () =>
        {
            json.WriteString("test", Words.Of(test.Test));
            json.Number("statistic", test.Statistic);
            json.Number("pValue", test.PValue);
            WriteResamplingMembers(json, summary, test.Resamples, test.FailedResamples);
            if (test.ShapiroWilk is not (double statistic, double pValue))
            {
                json.WriteNull("shapiroWilk");
                return;
            }

            json.Object("shapiroWilk", () =>
            {
                json.Number("statistic", statistic);
                json.Number("pValue", pValue);
            });
        });

    private static void WriteResamplingMembers(Utf8JsonWriter json, FitSummary summary, int resamples, int failed)
    {
        json.WriteNumber("resamples", resamples);
        json.WriteNumber("failedResamples", failed);
        json.WriteString("resampledUnder", summary.Test is null ? "pattern" : "plan");
        json.WriteNumber("seed", summary.Intervals.Resampling.Seed);
    }

    private static void WriteTrace(Utf8JsonWriter json, Fit fit) => json.Objects("trace", fit.Trace, iterate =>
        {
            json.Object("parameters", () =>
            {
                for (int i = 0; i < fit.ParameterNames.Count; i++)
                    json.Number(fit.ParameterNames[i], iterate.Parameters[i]);
            });
            json.Number("logLikelihood", iterate.LogLikelihood);
        });
}
