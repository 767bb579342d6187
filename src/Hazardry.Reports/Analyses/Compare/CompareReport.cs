namespace Hazardry.Reports;

/// <summary>A comparison as a report.</summary>
internal static class CompareReport
{
    private const int CurvesShown = 4;

    public static Report Of(CompareResult result, CancellationToken cancellation)
    {
        IReadOnlyList<(RankedFit Rank, FitResult Summary)> models = result.Models;
        string title = result.Data.Title("Comparison of models");
        Block[] tables = [new Section("Ranking"), .. result.Ranking(), new Facts([.. result.Overview()])];
        if (models.Count == 0)
            return new(title, [$"{result.Data.Opening} No model could be fitted."], [], tables, []);

        FitResult best = models[0].Summary;
        Plot[] papers =
        [
            .. models
                .Take(CurvesShown)
                .Select(
                    (model, i) =>
                    {
                        Plot plot = FitPlots.ProbabilityOnly(
                            model.Summary.Fit,
                            model.Summary.PlotOptions,
                            cancellation
                        );
                        return i == 0
                            ? plot
                            : new Plot(
                                $"probability-{i + 1}",
                                plot.Title,
                                $"Ranked {i + 1}, {Figures.Fixed(model.Rank.DeltaAicc, 1)} behind in {result.Criterion}.",
                                plot.Svg
                            );
                    }
                ),
        ];
        return new(
            title,
            [.. Findings(result)],
            [papers[0], Lives(result), Curves(result, best, cancellation), .. papers[1..]],
            tables,
            []
        );
    }

    private static IEnumerable<string> Findings(CompareResult result)
    {
        FitResult best = result.Models[0].Summary;
        string[] rivals = [.. result.Contenders.Skip(1).Select(model => ModelViews.Of(model.Fit).ProseName)];
        yield return $"{result.Data.Opening} Of {Show.Count(result.Models.Count, "model")}, the {ModelViews.Of(best.Fit).ProseName} fits best by {result.Criterion}.";
        if (result.Models.Count > 1)
        {
            yield return rivals.Length == 0
                ? "No other comes close."
                : $"The data cannot rule out: {string.Join(", ", rivals)}.";
        }

        yield return $"Under the best model, {FitReport.Life(best, result.LifeOf(best))}";
        if (rivals.Length > 0)
            yield return $"Among these models the {result.LifeOf(best).Quantity} ranges from {Figures.InProse(result.LifeRange.Low)} to {Figures.InProse(result.LifeRange.High)}.";
    }

    private static Plot Lives(CompareResult result)
    {
        (string Name, double Value, double Low, double High)[] rows =
        [
            .. result
                .Models.Select(model => (Name: model.Summary.Fit.Kind.Name, Life: result.LifeOf(model.Summary)))
                .Select(row => (row.Name, row.Life.Value, row.Life.Lower, row.Life.Upper)),
        ];
        Quantity quantity = result.LifeOf(result.Models[0].Summary).Quantity;
        string label = Empirical.AgeLabel(result.Data.TimeUnit, quantity.ToString());
        double[] ends = [.. rows.SelectMany(row => new[] { row.Value, row.Low, row.High }).Where(double.IsFinite)];
        return RangePlot
            .Of(
                $"{quantity} by model, best first",
                ends.Min() > 0 && ends.Max() > 20 * ends.Min()
                    ? Scale.Log(label, ends)
                    : Scale.Linear(label, ends, 0.05),
                rows,
                $"{Figures.Level(result.Models[0].Summary.Intervals.Level)} interval"
            )
            .ToPlot("lives", "Where the leading models agree, the choice among them does not matter for this life.");
    }

    private static Plot Curves(CompareResult result, FitResult best, CancellationToken cancellation)
    {
        Empirical empirical = Empirical.Of(best.Fit.Data, best.Fit.Distribution, cancellation);
        Scale ages = Empirical.AgeScale(best.Fit.Data, result.Data.TimeUnit);
        Fit[] fits = [.. result.Models.Take(CurvesShown).Select(model => model.Summary.Fit)];
        double lowest = fits.Select(fit => fit.Distribution.Survival(ages.Max))
            .Concat(empirical.Outline(ages.Min).Select(point => point.Y))
            .Min();
        return new Chart(
            "Survival under the leading models",
            ages,
            Empirical.SurvivalScale(lowest),
            [
                new(empirical.Name, Mark.Line, empirical.Outline(ages.Min), Palette.Ink, Width: 1.3),
                .. fits.Select(
                    (fit, i) =>
                        Series.Curve(
                            fit.Kind.Name,
                            ages.Grid(160),
                            fit.Distribution.Survival,
                            Palette.Of(i).Colour,
                            Palette.Of(i).Dashes
                        )
                ),
            ]
        ).ToPlot("survival", "Models that agree within the data can still part company beyond it.");
    }
}
