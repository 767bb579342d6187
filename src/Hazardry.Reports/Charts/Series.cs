namespace Hazardry.Reports;

internal enum Mark
{
    Line,

    /// <summary>A filled outline, such as a confidence band.</summary>
    Area,
    Dot,
    Ring,
    Cross,

    /// <summary>The series' name, written beside its one point and not in the legend.</summary>
    Label,

    /// <summary>A short stroke on the bottom edge, at each x.</summary>
    Rug,
}

/// <summary>
/// Something drawn on a chart. A line breaks at a NaN. Series with an empty name stay out of the legend.
/// </summary>
internal sealed record Series(
    string Name,
    Mark Mark,
    IEnumerable<(double X, double Y)> Points,
    string Colour,
    string? Dashes = null,
    double Width = 2
)
{
    /// <summary>The area between two curves over the same x.</summary>
    public static Series Band(string name, IReadOnlyList<(double X, double Low, double High)> rows, string colour)
    {
        (double X, double Low, double High)[] known =
        [
            .. rows.Where(row => !double.IsNaN(row.Low) && !double.IsNaN(row.High)),
        ];
        return new(
            name,
            Mark.Area,
            [.. known.Select(row => (row.X, row.Low)), .. known.Reverse().Select(row => (row.X, row.High))],
            colour
        );
    }

    public static Series Curve(
        string name,
        IEnumerable<double> x,
        Func<double, double> y,
        string colour,
        string? dashes = null
    ) => new(name, Mark.Line, x.Select(value => (value, y(value))), colour, dashes);
}

/// <summary>
/// Okabe and Ito's colours, which readers with any common colour blindness can tell apart. Lines differ in their dashes
/// too.
/// </summary>
internal static class Palette
{
    public const string Ink = "#222222";
    public const string Grey = "#767676";
    public const string Blue = "#0072B2";
    public const string Vermilion = "#D55E00";
    public const string Green = "#009E73";

    private static readonly string[] Colours = [Blue, Vermilion, Green, "#CC79A7", "#E69F00", "#56B4E9"];
    private static readonly string?[] Dashes = [null, "7 4", "2 3", "9 3 2 3", "12 5"];

    public static (string Colour, string? Dashes) Of(int index) =>
        (Colours[index % Colours.Length], Dashes[index % Dashes.Length]);
}
