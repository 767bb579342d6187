using System.Globalization;
using System.Text;

namespace Hazardry.Reports;

/// <summary>The attributes of the one path that draws a series. Points are in the chart's pixels.</summary>
internal static class SvgPath
{
    public static StringBuilder Line(IEnumerable<(double X, double Y)> points, bool breaksAtNaN)
    {
        StringBuilder path = new();
        (double X, double Y)? last = null;
        foreach ((double x, double y) in points)
        {
            if (double.IsNaN(x + y))
            {
                if (breaksAtNaN)
                    last = null;
                continue;
            }

            bool hasHardlyMoved = last is { } before && Math.Abs(x - before.X) + Math.Abs(y - before.Y) < 0.5;
            if (hasHardlyMoved)
                continue;

            char verb = last is null ? 'M' : 'L';
            path.Append(CultureInfo.InvariantCulture, $"{verb}{x:F1} {y:F1}");
            last = (x, y);
        }

        return path;
    }

    /// <summary>At most one symbol in each square of two pixels.</summary>
    public static StringBuilder Symbols(IEnumerable<(double X, double Y)> points, Mark mark)
    {
        string symbol = mark switch
        {
            Mark.Cross => "m-3.5 -3.5l7 7m0 -7l-7 7",
            Mark.Above => "m0 -4.5l4 7h-8z",
            Mark.Below => "m0 4.5l4 -7h-8z",
            Mark.Cap => "m-4 0h8",
            Mark.Rug => "m0 -4v8",
            Mark.Ring => "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0",
            _ => "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0",
        };
        StringBuilder path = new();
        HashSet<(int, int)> taken = [];
        foreach ((double x, double y) in points)
        {
            if (double.IsNaN(x + y))
                continue;

            bool isNewSquare = taken.Add(((int)(x / 2), (int)(y / 2)));
            if (isNewSquare)
                path.Append(CultureInfo.InvariantCulture, $"M{x:F1} {y:F1}{symbol}");
        }

        return path;
    }

    public static string Paint(Series item)
    {
        string width = Show.Exact(item.Mark == Mark.Line ? item.Width : 1.5);
        string paint = item.Mark switch
        {
            Mark.Area => $"""fill="{item.Colour}" fill-opacity="0.18" """,
            Mark.Dot => $"""fill="{item.Colour}" """,
            _ => $"""fill="none" stroke="{item.Colour}" stroke-width="{width}" stroke-linejoin="round" """,
        };
        return item.Dashes is null ? paint : $"{paint}stroke-dasharray=\"{item.Dashes}\"";
    }
}
