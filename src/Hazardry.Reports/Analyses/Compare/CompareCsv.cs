namespace Hazardry.Reports;

/// <summary>A comparison as CSV, one row for each model, fitted or not.</summary>
internal static class CompareCsv
{
    /// <summary>The columns from logLikelihood to model, which a skipped model leaves empty.</summary>
    private const int ColumnsOfAFit = 12;

    public static void Write(CsvWriter csv, CompareResult result)
    {
        csv.Header(
            "distribution",
            "components",
            "logLikelihood",
            "aic",
            "aicc",
            "bic",
            "deltaAicc",
            "weight",
            "p",
            "life",
            "lower",
            "upper",
            "pValue",
            "model",
            "skipped"
        );
        foreach (ComparedModel model in result.Models)
        {
            Fit fit = model.Rank.Fit;
            Finding life = result.LifeOf(model.Result);
            csv.Text(fit.Family.Name).Numbers(fit.Kind.Components);
            csv.Numbers(fit.LogLikelihood, fit.Aic, fit.Aicc, fit.Bic, model.Rank.DeltaAicc, model.Rank.Weight);
            csv.Numbers(life.Quantity.Argument, life.Value, life.Lower, life.Upper);
            csv.Numbers(model.Result.GoodnessOfFit?.PValue ?? double.NaN);
            csv.Text(fit.Distribution.ToString()!).Text("").EndRow();
        }

        foreach (SkippedFit fit in result.Comparison.Skipped)
        {
            csv.Text(fit.Family.Name).Numbers(fit.Components);
            csv.Numbers([.. Enumerable.Repeat(double.NaN, ColumnsOfAFit)]);
            csv.Text(fit.Reason).EndRow();
        }
    }
}
