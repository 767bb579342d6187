namespace Hazardry.Reports;

/// <summary>A nonparametric curve as CSV, one row for each step.</summary>
internal static class CurveCsv
{
    public static void Write(CsvWriter csv, SurvivalCurve curve)
    {
        csv.Header(
            "start",
            "time",
            "atRisk",
            "failures",
            "survival",
            "standardError",
            "lower",
            "upper",
            "hazard",
            "hazardStandardError"
        );
        foreach (CurveStep step in curve.Steps)
        {
            Estimate survival = step.Survival;
            csv.Numbers(step.Start, step.Time, step.AtRisk, step.Failures);
            csv.Numbers(survival.Value, survival.StandardError, survival.Lower, survival.Upper);
            csv.Numbers(step.Hazard.Value, step.Hazard.StandardError).EndRow();
        }
    }
}
