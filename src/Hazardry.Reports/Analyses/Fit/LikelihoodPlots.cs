namespace Hazardry.Reports;

/// <summary>The plots of the likelihood itself, and of the way to its maximum.</summary>
internal static class LikelihoodPlots
{
    private const int IterationsShown = 100;

    /// <summary>EM is rerun only for the picture, so only on data where that is quick.</summary>
    private const int MostRowsForEm = 5000;

    private const double SmallestGap = 1e-10;

    public static Plot? Contours(Fit fit, PlotOptions options, CancellationToken cancellation)
    {
        (double Level, IReadOnlyList<(double First, double Second)> Edge)[] contours =
        [
            .. ((double[])[0.95, 0.8, 0.5])
                .Select(level => (Level: level, Edge: fit.LikelihoodContour(level, cancellation)))
                .Where(contour => contour.Edge.Count > 0),
        ];
        if (contours.Length == 0)
            return null;

        IReadOnlyList<double> estimate = ((FamilyDistribution)fit.Distribution).Parameters;
        return new Chart(
            "Likelihood contours",
            AxisOf(0, [.. contours[0].Edge.Select(point => point.First)]),
            AxisOf(1, [.. contours[0].Edge.Select(point => point.Second)]),
            [
                .. contours.Select(
                    (contour, i) =>
                        new Series(
                            Figures.Level(contour.Level),
                            Mark.Line,
                            contour.Edge,
                            Palette.Blue,
                            Palette.Of(i).Dashes
                        )
                ),
                new("estimate", Mark.Cross, [(estimate[0], estimate[1])], Palette.Vermilion),
            ]
        ).ToPlot(
            "contours",
            "Joint confidence regions for the two parameters. The further they are from ellipses, the less a Wald interval can be trusted."
        );

        Scale AxisOf(int index, double[] values)
        {
            string name = fit.ParameterNames[index];
            string label =
                options.TimeUnit is not { } unit ? name
                : name == "rate" ? $"rate (1/{unit})"
                : name == "scale" || !fit.Family.IsPositive ? $"{name} ({unit})"
                : name;
            return name != "mu" && values.Max() > 5 * values.Min()
                ? Scale.Log(label, values)
                : Scale.Linear(label, values, 0.06);
        }
    }

    public static Plot? Trace(Fit fit, CancellationToken cancellation)
    {
        FitOptions options = new() { Method = FitMethod.Newton, Trace = true };
        IReadOnlyList<Iterate> newton = fit is { Method: FitMethod.Newton, Trace.Count: > 0 }
            ? fit.Trace
            : Refit(options).Trace;
        if (newton.Count < 2)
            return null;

        options = options with
        {
            MaxIterations = IterationsShown,
            Start = fit
                .ParameterNames.Zip(newton[0].Parameters)
                .Where(start => !fit.IsFixed(start.First))
                .ToDictionary(),
        };
        List<(string Name, IReadOnlyList<Iterate> Trace)> runs = [("Newton", newton)];
        if (fit.Data.RowCount <= MostRowsForEm)
        {
            runs.AddRange([
                ("EM", Refit(options with { Method = FitMethod.Em }).Trace),
                ("SQUAREM", Refit(options with { Method = FitMethod.Squarem }).Trace),
            ]);
        }

        double floor = Math.Max(SmallestGap, 1e-13 * Math.Abs(fit.LogLikelihood));
        (double X, double Y)[][] gaps = [.. runs.Select(run => Gaps(run.Trace).Take(IterationsShown + 1).ToArray())];
        return new Chart(
            "The climb to the maximum",
            Scale.Linear("Iteration", gaps.SelectMany(run => run).Select(point => point.X), whole: true),
            Scale.Log("Log-likelihood still to gain", gaps.SelectMany(run => run).Select(point => point.Y)),
            runs.Select(
                (run, i) => new Series(run.Name, Mark.Line, gaps[i], Palette.Of(i).Colour, Palette.Of(i).Dashes)
            )
        ).ToPlot(
            "trace",
            "Each method from the same start. Newton's doubles its digits at each step; EM gains a fixed fraction, the smaller the more is missing."
        );

        Fit Refit(FitOptions chosen) => fit.Refit(chosen, cancellation);

        IEnumerable<(double, double)> Gaps(IReadOnlyList<Iterate> trace)
        {
            for (int i = 0; i < trace.Count && (i == 0 || fit.LogLikelihood - trace[i - 1].LogLikelihood > floor); i++)
                yield return (i, Math.Max(floor, fit.LogLikelihood - trace[i].LogLikelihood));
        }
    }
}
