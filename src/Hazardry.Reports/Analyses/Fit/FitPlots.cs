namespace Hazardry.Reports;

/// <summary>
/// The plots that set a fitted distribution against its data. Their bands come from one batch of intervals.
/// </summary>
internal sealed class FitPlots
{
    private const int BandAges = 21;
    private const int CurveAges = 160;
    private const int BandResamples = 1999;

    private readonly Fit fit;
    private readonly Distribution model;
    private readonly string? unit;
    private readonly Empirical empirical;
    private readonly Scale paperAges;
    private readonly Scale ages;
    private readonly (double Time, double Probability)[] positions;
    private readonly (double X, double Low, double High)[] paperBand;
    private readonly (double X, double Low, double High)[] survivalBand;
    private readonly (double X, double Low, double High)[] hazardBand;
    private readonly string bandName;

    private FitPlots(Fit fit, PlotOptions options, bool withLinearBands, CancellationToken cancellation)
    {
        this.fit = fit;
        model = fit.Distribution;
        unit = options.TimeUnit;

        empirical = Empirical.Of(fit.Data, model, cancellation);
        positions = [.. empirical.Positions()];
        ages = Empirical.AgeScale(fit.Data, unit);

        // The paper reaches back a little before the first failure, toward the B-lives that are read from it.
        double first = positions.Length > 0 ? positions[0].Time : fit.Data.LatestTime;
        double earlier = model.Quantile(Math.Clamp(model.Cdf(first) / 2, 1e-12, 0.1));
        double[] reach =
        [
            first,
            model.IsPositive ? Math.Max(earlier, first / 10) : Math.Max(earlier, 2 * first - fit.Data.LatestTime),
            fit.Data.LatestTime,
        ];
        paperAges = model.IsPositive
            ? Scale.Log(Empirical.AgeLabel(unit), reach)
            : Scale.Linear(Empirical.AgeLabel(unit), reach, 0.04);

        // A band is read by eye, so a tenth of the usual resamples is enough.
        IntervalOptions intervals =
            options.Intervals is { Resampling.Resamples: null, Level: <= 0.99 }
            && fit.Kind.IntervalResamples > BandResamples
            && fit.Data.Failures + fit.Data.RowCount < 10_000
                ? options.Intervals with
                {
                    Resampling = options.Intervals.Resampling with { Resamples = BandResamples },
                }
                : options.Intervals;
        double[] onPaper = paperAges.Grid(BandAges);
        double[] onLine = withLinearBands ? Ages(BandAges) : [];
        IReadOnlyList<Estimate> estimates = fit.Estimates(
            [
                .. onPaper.Select(Quantity.Survival),
                .. onLine.Select(Quantity.Survival),
                .. onLine.Select(Quantity.Hazard),
            ],
            intervals,
            cancellation: cancellation
        );
        (paperBand, survivalBand, hazardBand) = (
            Band(onPaper, 0, 1),
            Band(onLine, onPaper.Length, 1),
            Band(onLine, onPaper.Length + onLine.Length, double.MaxValue)
        );
        bandName =
            $"{Figures.Level(options.Intervals.Level)} {(options.Intervals.Sides == IntervalSides.Both ? "band" : "bound")}, pointwise";

        // A side that was not asked for is drawn at the estimate, and one that is open at the edge of the range.
        (double, double, double)[] Band(double[] times, int offset, double most) =>
            [
                .. times.Select(
                    (time, i) =>
                        (
                            time,
                            options.Intervals.Sides == IntervalSides.Upper
                                ? estimates[offset + i].Value
                                : Math.Max(0, estimates[offset + i].Lower),
                            options.Intervals.Sides == IntervalSides.Lower
                                ? estimates[offset + i].Value
                                : Math.Min(most, estimates[offset + i].Upper)
                        )
                ),
            ];
    }

    /// <summary>The probability plot alone, which saves the bands of the others.</summary>
    public static Plot ProbabilityOnly(Fit fit, PlotOptions options, CancellationToken cancellation) =>
        new FitPlots(fit, options, withLinearBands: false, cancellation).Probability();

    public static IReadOnlyList<Plot> All(Fit fit, PlotOptions options, CancellationToken cancellation)
    {
        Plot timeline = TimelinePlot.Of(fit.Data, options);
        if (!fit.Converged)
            return [timeline];

        FitPlots plots = new(fit, options, withLinearBands: true, cancellation);
        Plot?[] all =
        [
            plots.Probability(),
            plots.Survival(),
            plots.Hazard(),
            plots.Density(),
            plots.QuantileQuantile(),
            LikelihoodPlots.Contours(fit, options, cancellation),
            LikelihoodPlots.Trace(fit, cancellation),
            timeline,
        ];
        return [.. all.OfType<Plot>()];
    }

    /// <summary>Paper on which this distribution, or a mixture's heaviest component, is a straight line.</summary>
    public Plot Probability()
    {
        Distribution paper = model.Parts.MaxBy(part => part.Weight).Member;
        double Stretch(double p) =>
            double.IsNaN(p) ? p : paperAges.Transform(paper.Quantile(Math.Clamp(p, 1e-15, 1 - 1e-15)));
        double[] seen =
        [
            .. positions.Take(1).Concat(positions.TakeLast(1)).Select(point => point.Probability),
            model.Cdf(fit.Data.LatestTime),
        ];
        double low = Math.Max(1e-12, seen.Min() / 3);
        double last = positions.Length > 0 ? seen[1] : seen[0];
        double high = Math.Clamp(
            seen.Max() < 0.3 ? 2.5 * seen.Max() : 1 - Math.Max(1 - seen.Max(), (1 - last) / 10) / 3,
            10 * Math.Min(low, 0.05),
            1 - 1e-9
        );

        // The transform is costly, so points that could not be told apart anyway are left out before it.
        int stride = 1 + positions.Length / 4000;
        return new Chart(
            ModelViews.Of(fit).ProbabilityPlotTitle,
            paperAges,
            Scale.Percent("Failed (%)", Stretch, low, high),
            Series.Band(bandName, [.. paperBand.Select(row => (row.X, 1 - row.High, 1 - row.Low))], Palette.Blue),
            Series.Curve(FitLabel(), paperAges.Grid(CurveAges), model.Cdf, Palette.Blue),
            empirical.Suspensions(),
            new Series(
                "data",
                Mark.Dot,
                positions.Where((_, i) => i % stride == 0 || i < 500 || i >= positions.Length - 500),
                Palette.Ink
            )
        ).ToPlot(
            "probability",
            $"If the model suits, the points follow the {(fit.Kind.IsPlain ? "line" : "curve")}. Read a B-life across from its percentage. "
                + "The first and last points always wander most."
        );
    }

    public Plot Survival()
    {
        double lowest = survivalBand
            .Select(row => row.Low)
            .Where(double.IsFinite)
            .Concat([model.Survival(ages.Max), 1 - positions.LastOrDefault().Probability])
            .Min();
        return new Chart(
            "Survival",
            ages,
            Empirical.SurvivalScale(lowest),
            Series.Band(bandName, survivalBand, Palette.Blue),
            new Series(
                empirical.Name,
                Mark.Line,
                empirical.Outline(
                    fit.Data.IsTruncated && empirical.Entered < 1
                        ? fit.Data.Rows.Min(row => row.Entry ?? ages.Min)
                        : ages.Min
                ),
                Palette.Ink,
                Width: 1.3
            ),
            Series.Curve("fit", Ages(CurveAges), model.Survival, Palette.Blue)
        ).ToPlot(
            "survival",
            $"The fitted reliability over the {empirical.Name} estimate, which assumes no model. They should cross and recross, not part company."
        );
    }

    public Plot Hazard()
    {
        // A hazard that is infinite at birth, or a band that balloons, must not flatten the rest.
        double typical = ages.Grid(40)[1..].Max(model.Hazard);
        double top = Math.Clamp(
            hazardBand.Skip(4).Select(row => row.High).Where(double.IsFinite).DefaultIfEmpty().Max(),
            typical,
            2 * typical
        );
        return new Chart(
            "Hazard",
            ages,
            Scale.Linear(Empirical.RateLabel(unit), [0, top], 0.05),
            Series.Band(bandName, hazardBand, Palette.Blue),
            Series.Curve("fit", Ages(CurveAges), model.Hazard, Palette.Blue)
        ).ToPlot(
            "hazard",
            "The rate of failure among units still running. Falling means early failures; rising means wear-out."
        );
    }

    public Plot Density()
    {
        double[] times = Ages(3 * CurveAges);
        IEnumerable<Series> parts =
            model.Parts.Count > 1
                ? model.Parts.Select(
                    (part, k) =>
                        Series.Curve(
                            $"component {k + 1} ({Figures.Percent(part.Weight, 0)})",
                            times,
                            time => part.Weight * part.Member.Density(time),
                            Palette.Of(k + 1).Colour,
                            Palette.Of(k + 1).Dashes
                        )
                )
                : [];
        return new Chart(
            "Density",
            ages,
            Scale.Linear(
                Empirical.RateLabel(unit, "Density"),
                [0, times.Where(time => time > double.Lerp(ages.Min, ages.Max, 0.015)).Max(model.Density)],
                0.08
            ),
            [Series.Curve("fit", times, model.Density, Palette.Blue), .. parts]
        ).ToPlot(
            "density",
            $"Where failures fall. The ages shown hold {Figures.Rounded(100 * model.Cdf(ages.Max), 3)}% of all lives; the rest come later."
        );
    }

    public Plot? QuantileQuantile()
    {
        int stride = 1 + positions.Length / 2000;
        (double X, double Y)[] points =
        [
            .. positions
                .Where((_, i) => i % stride == 0 || i >= positions.Length - 200)
                .Select(point => (model.Quantile(point.Probability), point.Time)),
        ];
        Scale both = Scale.Linear(
            Empirical.AgeLabel(unit, "Fitted age"),
            points.SelectMany(point => new[] { point.X, point.Y }),
            0.06
        );
        return points.Length == 0
            ? null
            : new Chart(
                "Q-Q plot",
                both,
                both with
                {
                    Label = Empirical.AgeLabel(unit, "Observed age"),
                },
                new Series("perfect fit", Mark.Line, [(both.Min, both.Min), (both.Max, both.Max)], Palette.Blue),
                new Series("data", Mark.Dot, points, Palette.Ink)
            ).ToPlot(
                "qq",
                "Each observed age against the age that the fit gives the same fraction failed. It shows misfit among the late failures most clearly."
            );
    }

    /// <summary>The probability plot travels alone in slides, so it carries the parameters.</summary>
    private string FitLabel() =>
        model is FamilyDistribution single
            ? $"fit: {string.Join(", ", single.Family.ParameterNames.Zip(single.Parameters, (name, value) => $"{name} {Figures.Rounded(value)}"))}"
            : "fit";

    /// <summary>Ages along the linear axis, closer together near birth, where curves bend most.</summary>
    private double[] Ages(int count) =>
        model.IsPositive && ages.Min <= 0
            ? [.. Enumerable.Range(0, count).Select(i => ages.Max * Math.Pow((i + 0.3) / (count - 0.7), 1.7))]
            : ages.Grid(count);
}
