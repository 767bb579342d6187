namespace Hazardry.Reports;

/// <summary>Chooses the plots of a regression, and puts them in order.</summary>
internal static class RegressPlots
{
    private const int MostOfAKind = 4;

    public static IReadOnlyList<Plot> All(RegressResult result, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        RegressScene scene = new(result);
        Variable[] covariates = [.. PlotCondition.Covariates(result.Fit)];
        LifeStressPlot[] stresses =
        [
            .. covariates
                .Where(variable => !variable.IsFactor)
                .Select(variable => new LifeStressPlot(scene, variable))
                .Where(plot => plot.HasRange)
                .Take(MostOfAKind),
        ];
        if (!result.Fit.Converged)
            return [.. stresses.Select((plot, i) => plot.DataOnly(Numbered("life-stress", i)))];

        LevelPlot[] factors =
        [
            .. covariates
                .Where(variable => variable.IsFactor)
                .Take(MostOfAKind)
                .Select(factor => new LevelPlot(scene, factor)),
        ];
        ConditionsPaper? paper = ConditionsPaper.Of(scene, cancellation);
        LifeAt[] wanted =
        [
            .. stresses.SelectMany(plot => plot.Wanted),
            .. factors.SelectMany(plot => plot.Wanted),
            .. paper?.Wanted ?? [],
        ];
        LifeBounds bounds = new(scene, wanted, cancellation);

        Plot?[] all =
        [
            .. stresses.Select((plot, i) => plot.Draw(Numbered("life-stress", i), bounds)),
            .. factors.Select((plot, i) => plot.Draw(Numbered("life-by-level", i), bounds)),
            paper?.Draw(bounds),
            .. ResidualPlots.Of(scene, cancellation),
        ];
        return [.. all.OfType<Plot>()];
    }

    private static string Numbered(string name, int index) => index == 0 ? name : $"{name}-{index + 1}";
}
