namespace Hazardry.Reports;

/// <summary>A named value, with the ends of its bar.</summary>
internal readonly record struct RangeRow(string Name, double Value, double Low, double High);

/// <summary>A plot with one named row for each value, and a bar for its uncertainty.</summary>
internal static class RangePlot
{
    private const double RowHeight = 24;

    public static Chart Of(
        string title,
        Scale values,
        IReadOnlyList<RangeRow> rows,
        string barName,
        params Series[] behind
    )
    {
        Scale names = Scale.Rows([.. rows.Select(row => row.Name)]);
        Series bars = new(barName, Mark.Line, rows.SelectMany(Bar), Palette.Blue);
        Series dots = new("", Mark.Dot, rows.Select((row, i) => (row.Value, (double)i)), Palette.Ink);
        return new(title, values, names, [.. behind, bars, dots])
        {
            FrameHeight = Math.Max(3, rows.Count + 0.2) * RowHeight,
        };

        // The NaN breaks the line before the next bar.
        IEnumerable<(double X, double Y)> Bar(RangeRow row, int i) =>
            [(Math.Max(row.Low, values.Min), i), (Math.Min(row.High, values.Max), i), (double.NaN, i)];
    }
}
