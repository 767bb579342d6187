namespace Hazardry.Reports;

/// <summary>A comparison as a report.</summary>
internal static class ComparisonReport
{
    private const int CurvesShown = 4;

    public static Report Of(ComparisonSummary summary, CancellationToken cancellation)
    {
        IReadOnlyList<(RankedFit Rank, FitSummary Summary)> models = summary.Models;
        string title = FitReport.TitleOf("Comparison of models", summary.Data);
        Block[] tables = [new Section("Ranking"), .. summary.Ranking(), new Facts([.. summary.Overview()])];
        if (models.Count == 0)
            return new(title, [$"{FitReport.Opening(summary.Data)} No model could be fitted."], [], tables, []);

        FitSummary best = models[0].Summary;
        Plot[] papers =
        [
            .. models
                .Take(CurvesShown)
                .Select(
                    (model, i) =>
                    {
                        Plot plot = new FitPlots(
                            model.Summary.Fit,
                            model.Summary.PlotOptions,
                            cancellation
                        ).Probability();
                        return i == 0
                            ? plot
                            : new Plot(
                                $"probability-{i + 1}",
                                plot.Title,
                                $"Ranked {i + 1}, {Figures.Fixed(model.Rank.DeltaAicc, 1)} behind in {summary.Criterion}.",
                                plot.Svg
                            );
                    }
                ),
        ];
        return new(
            title,
            [.. Findings(summary)],
            [papers[0], Lives(summary), Curves(summary, best, cancellation), .. papers[1..]],
            tables,
            []
        );
    }

    private static IEnumerable<string> Findings(ComparisonSummary summary)
    {
        FitSummary best = summary.Models[0].Summary;
        string[] rivals = [.. summary.Contenders.Skip(1).Select(model => FitSummary.ProseNameOf(model.Fit))];
        yield return $"{FitReport.Opening(summary.Data)} Of {Show.Count(summary.Models.Count, "model")}, the {FitSummary.ProseNameOf(best.Fit)} fits best by {summary.Criterion}.";
        if (summary.Models.Count > 1)
        {
            yield return rivals.Length == 0
                ? "No other comes close."
                : $"The data cannot rule out: {string.Join(", ", rivals)}.";
        }

        yield return $"Under the best model, {FitReport.Life(best, summary.LifeOf(best))}";
        if (rivals.Length > 0)
            yield return $"Among these models the {summary.LifeOf(best).Quantity} ranges from {Figures.InProse(summary.LifeRange.Low)} to {Figures.InProse(summary.LifeRange.High)}.";
    }

    private static Plot Lives(ComparisonSummary summary)
    {
        (string Name, double Value, double Low, double High)[] rows =
        [
            .. summary
                .Models.Select(model =>
                    (Name: FitSummary.NameOf(model.Summary.Fit), Life: summary.LifeOf(model.Summary))
                )
                .Select(row => (row.Name, row.Life.Value, row.Life.Lower, row.Life.Upper)),
        ];
        Quantity quantity = summary.LifeOf(summary.Models[0].Summary).Quantity;
        string label = Empirical.AgeLabel(summary.Data.Source?.TimeUnit, quantity.ToString());
        double[] ends = [.. rows.SelectMany(row => new[] { row.Value, row.Low, row.High }).Where(double.IsFinite)];
        return RangePlot
            .Of(
                $"{quantity} by model, best first",
                ends.Min() > 0 && ends.Max() > 20 * ends.Min()
                    ? Scale.Log(label, ends)
                    : Scale.Linear(label, ends, 0.05),
                rows,
                $"{Figures.Level(summary.Models[0].Summary.Intervals.Level)} interval"
            )
            .ToPlot("lives", "Where the leading models agree, the choice among them does not matter for this life.");
    }

    private static Plot Curves(ComparisonSummary summary, FitSummary best, CancellationToken cancellation)
    {
        Empirical empirical = Empirical.Of(best.Fit.Data, best.Fit.Distribution, cancellation);
        Scale ages = Empirical.AgeScale(best.Fit.Data, summary.Data.Source?.TimeUnit);
        Fit[] fits = [.. summary.Models.Take(CurvesShown).Select(model => model.Summary.Fit)];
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
                            FitSummary.NameOf(fit),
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
