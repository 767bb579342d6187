namespace Hazardry.Reports;

/// <summary>A plot with one named row for each value, and a bar for its uncertainty.</summary>
internal static class RangePlot
{
    private const double RowHeight = 24;

    public static Chart Of(
        string title,
        Scale values,
        IReadOnlyList<(string Name, double Value, double Low, double High)> rows,
        string barName,
        params Series[] behind
    ) =>
        new(
            title,
            values,
            Scale.Rows([.. rows.Select(row => row.Name)]),
            [
                .. behind,
                new(
                    barName,
                    Mark.Line,
                    rows.SelectMany(
                        (row, i) =>
                            new[]
                            {
                                (Math.Max(row.Low, values.Min), (double)i),
                                (Math.Min(row.High, values.Max), i),
                                (double.NaN, i),
                            }
                    ),
                    Palette.Blue
                ),
                new("", Mark.Dot, rows.Select((row, i) => (row.Value, (double)i)), Palette.Ink),
            ]
        )
        {
            FrameHeight = Math.Max(3, rows.Count + 0.2) * RowHeight,
        };
}
