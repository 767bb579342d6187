namespace Hazardry.Reports;

/// <summary>A regression as a report.</summary>
internal static class RegressReport
{
    public static Report Of(RegressResult result, CancellationToken cancellation)
    {
        IReadOnlyList<Plot> plots = RegressPlots.All(result, cancellation);
        string title = result.Data.Title("Life regression");
        if (!result.Fit.Converged)
        {
            return new(
                title,
                [$"{result.Data.Opening} {result.Fit.Reason}"],
                plots,
                [new Section("Data"), .. RegressBlocks.All(result)],
                []
            );
        }

        string opening =
            $"{result.Data.Opening} The model is a {new ModelView(result.Fit).ProseName} regression, "
            + $"and bounds have {Figures.Level(result.Intervals.Level)} confidence.";
        Block[] tables = [new Section("Estimates"), .. RegressBlocks.Tables(result), RegressBlocks.Overview(result)];
        return new(title, [opening, .. new RegressFindings(result).All()], plots, tables, []);
    }
}
