namespace Hazardry.Reports;

/// <summary>Plans as CSV, one row for each B-life of each plan.</summary>
internal static class PlanCsv
{
    public static void Write(CsvWriter csv, PlanResult result)
    {
        csv.Header(
            "plan",
            "units",
            "criterion",
            "expectedFailures",
            "expectedDuration",
            "duration95",
            "probabilityOfNoFailure",
            "probabilityOfAtMostOneFailure",
            "p",
            "life",
            "standardError",
            "precision"
        );
        foreach (PlanForecast plan in result.Forecasts)
        {
            double late = plan.DurationQuantile(0.95);
            foreach (double p in result.Quantiles)
            {
                Estimate life = plan.Quantile(p, result.Level);
                csv.Text(plan.Plan.ToString()).Numbers(plan.Units, plan.Criterion(result.Criterion));
                csv.Numbers(plan.ExpectedFailures, plan.ExpectedDuration, late);
                csv.Numbers(plan.ProbabilityOfNoFailure, plan.ProbabilityOfAtMostOneFailure);
                csv.Numbers(p, life.Value, life.StandardError, plan.Precision(p, result.Level)).EndRow();
            }
        }
    }
}
