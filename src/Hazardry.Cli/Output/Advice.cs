namespace Hazardry.Cli;

/// <summary>The flags that carry out what a fit's reason suggests. The library's own wording names none.</summary>
internal static class Advice
{
    public static string For(FitSummary summary)
    {
        if (summary.Data.Failed == 0)
            return " For example: --dist weibull --fix shape=2";
        if (summary.Fit.Reason!.Contains("fix the", StringComparison.Ordinal))
            return $" For example: --fix {(summary.Fit.Family.ParameterNames.Contains("sigma") ? "sigma=0.5" : "shape=2")}";
        return "";
    }
}
