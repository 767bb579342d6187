namespace Hazardry.Reports;

/// <summary>What is known of a life, or of its residual, at a place across a plot. An open end is infinite.</summary>
internal readonly record struct LifeMark(double X, double Lower, double Upper)
{
    /// <summary>A positive life that ended between zero and an inspection is known only to be below it.</summary>
    public static LifeMark Of(double x, Observation row, bool isPositive) =>
        new(x, isPositive && row.Lower <= 0 ? double.NegativeInfinity : row.Lower, row.Upper);
}

/// <summary>Draws censored values on an upright axis, claiming no more than is known of each.</summary>
internal static class LifeMarks
{
    public static IEnumerable<double> Reach(IEnumerable<LifeMark> marks) =>
        marks.SelectMany(mark => new[] { mark.Lower, mark.Upper }).Where(double.IsFinite);

    public static IEnumerable<Series> Of(LifeMark[] marks)
    {
        LifeMark[] bars = [.. marks.Where(IsBetween).Distinct()];
        IEnumerable<LifeMark> suspended = marks.Where(mark => double.IsPositiveInfinity(mark.Upper));
        IEnumerable<LifeMark> foundFailed = marks.Where(mark => double.IsNegativeInfinity(mark.Lower));
        IEnumerable<LifeMark> failed = marks.Where(mark => mark.Lower == mark.Upper);
        return
        [
            new("suspended", Mark.Above, suspended.Select(mark => (mark.X, mark.Lower)), Palette.Grey),
            new("failed between", Mark.Line, bars.SelectMany(BrokenBar), Palette.Ink, Width: 0.6),
            new("", Mark.Cap, bars.SelectMany(Ends), Palette.Ink),
            new("failed before", Mark.Below, foundFailed.Select(mark => (mark.X, mark.Upper)), Palette.Ink),
            new("failed", Mark.Dot, failed.Select(mark => (mark.X, mark.Lower)), Palette.Ink),
        ];
    }

    private static bool IsBetween(LifeMark mark) => mark.Lower < mark.Upper && double.IsFinite(mark.Upper - mark.Lower);

    private static IEnumerable<(double X, double Y)> Ends(LifeMark bar) => [(bar.X, bar.Lower), (bar.X, bar.Upper)];

    private static IEnumerable<(double X, double Y)> BrokenBar(LifeMark bar) => [.. Ends(bar), (bar.X, double.NaN)];
}
