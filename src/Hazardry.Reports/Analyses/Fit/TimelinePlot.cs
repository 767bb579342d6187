namespace Hazardry.Reports;

/// <summary>The course of a test: how many units were running, and when they failed or were removed.</summary>
internal static class TimelinePlot
{
    private const int Columns = 900;

    public static Plot Of(LifeData data, PlotOptions options)
    {
        // Events are gathered into columns finer than the eye can separate, so the work does not need a sort.
        Scale ages = Empirical.AgeScale(data, options.TimeUnit);
        (double Time, long Entered, long Failed, long Removed)[] columns = new (double, long, long, long)[Columns + 1];
        foreach (Observation row in data.Rows)
        {
            At(row.Entry ?? ages.Min).Entered += row.Count;
            if (row.Kind == ObservationKind.RightCensored)
                At(row.Lower).Removed += row.Count;
            else
                At(row.Upper).Failed += row.Count;
        }

        List<(double X, double Y)> line = [];
        List<(double X, double Y)> failures = [];
        List<(double X, double Y)> removals = [];
        long running = 0;
        foreach (
            (double time, long entered, long failed, long removed) in columns.Where(column =>
                column.Entered + column.Failed + column.Removed > 0
            )
        )
        {
            line.Add((time, line.Count == 0 ? entered : running));
            line.Add((time, running += entered));
            if (failed > 0)
                failures.Add((time, running -= failed));
            if (removed > 0)
                removals.Add((time, running -= removed));
            line.Add((time, running));
        }

        double most = line.Max(point => point.Y);
        Scale units = Scale.Linear("Units on test", [0, most], 0.05, whole: true) with { Min = -0.04 * most };
        bool inspected = data.LeftCensored + data.IntervalCensored > 0;
        Series[] stop = options.Test is { } test
            ?
            [
                new(
                    $"stop at {Show.Brief(test.StopTime)}",
                    Mark.Line,
                    [(test.StopTime, units.Min), (test.StopTime, units.Max)],
                    Palette.Green,
                    "7 4",
                    1.5
                ),
            ]
            : [];
        return new Chart(
            "Timeline of the test",
            ages,
            units,
            [
                .. stop,
                new("", Mark.Line, line, Palette.Grey, Width: 1.3),
                new("removed", Mark.Ring, removals, Palette.Blue),
                new(inspected ? "found failed" : "failed", Mark.Cross, failures, Palette.Vermilion),
            ]
        ).ToPlot("timeline", "Units leave by failing or by being removed. Where few remain, the data says little.");

        ref (double Time, long Entered, long Failed, long Removed) At(double time)
        {
            ref (double Time, long Entered, long Failed, long Removed) column = ref columns[
                (int)Math.Clamp((time - ages.Min) / (ages.Max - ages.Min) * Columns, 0, Columns)
            ];
            column.Time = time;
            return ref column;
        }
    }
}
