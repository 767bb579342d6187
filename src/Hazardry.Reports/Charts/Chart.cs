using System.Globalization;
using System.Text;

namespace Hazardry.Reports;

/// <summary>
/// Draws a chart as SVG. It is written here because the plots need probability axes, text that stays legible on a
/// phone, and a size that does not grow with the data. There are no ids or styles, so any number can be inlined in one
/// page.
/// </summary>
internal sealed class Chart(string title, Scale x, Scale y, params IEnumerable<Series> series)
{
    private const double Width = 480;
    private const double FontSize = 13;
    private const double TitleSize = 15;
    private const double Top = 34;
    private const double RightMargin = 14;
    private const double LegendRow = 19;

    /// <summary>
    /// Coordinates are kept within this, far outside the frame, so that a line still leaves it in the right direction.
    /// </summary>
    private const double Far = 20_000;

    private readonly StringBuilder svg = new();
    private readonly Func<double, double> alongX = x.Fraction();
    private readonly Func<double, double> alongY = y.Fraction();
    private double left;
    private double frameWidth;

    public double FrameHeight { get; init; } = 270;

    public Plot ToPlot(string name, string caption) => new(name, title, caption, Render());

    private static List<(double At, string Text)> Spaced(
        Scale scale,
        Func<double, double> place,
        double length,
        Func<string, double> extent
    )
    {
        List<(double At, string Text)> kept = [];
        foreach ((double value, string text) in scale.Ticks)
        {
            double at = place(value);
            if (
                at >= -0.01
                && at <= length + 0.01
                && kept.TrueForAll(other => Math.Abs(other.At - at) >= (extent(text) + extent(other.Text)) / 2)
            )
            {
                kept.Add((at, text));
            }
        }

        return kept;
    }

    private double X(double value) => Math.Clamp(alongX(value) * frameWidth, -Far, Far);

    private double Y(double value) => Math.Clamp((1 - alongY(value)) * FrameHeight, -Far, Far);

    private string Render()
    {
        List<(double At, string Text)> yTicks =
        [
            .. Spaced(y, Y, FrameHeight, _ => FontSize + 6)
                .Select(tick => (tick.At, Markup.Fitted(tick.Text, FontSize, 210))),
        ];
        left =
            (y.Label.Length > 0 ? 32 : 12)
            + yTicks.Select(tick => Markup.Width(tick.Text, FontSize)).DefaultIfEmpty().Max();
        frameWidth = Width - left - RightMargin;
        double bottom = Top + FrameHeight;

        Text(title, 8, 20, "start", Width - 16, TitleSize, """ font-weight="600" """);
        foreach ((double at, string text) in yTicks)
        {
            Write($"""<path d="M{left:F1} {Top + at:F1}h{frameWidth:F1}" stroke="#E2E2E2"/>""");
            Text(text, left - 6, Top + at + 4.5, "end", Width);
        }

        foreach ((double at, string text) in Spaced(x, X, frameWidth, text => Markup.Width(text, FontSize) + 10))
        {
            Write($"""<path d="M{left + at:F1} {Top}v{FrameHeight}" stroke="#E2E2E2"/>""");
            if (left + at + Markup.Width(text, FontSize) / 2 <= Width)
                Text(text, left + at, bottom + 20, "middle", Width);
        }

        Text(x.Label, left + frameWidth / 2, bottom + 39, "middle", frameWidth);
        Text(y.Label, -(Top + FrameHeight / 2), 16, "middle", FrameHeight, FontSize, """ transform="rotate(-90)" """);

        // An inner svg clips what leaves the frame.
        Write($"""<svg x="{left:F1}" y="{Top}" width="{frameWidth:F1}" height="{FrameHeight}">""");
        Series[] drawn =
        [
            .. series.Where(item =>
                item.Mark != Mark.Label
                && Draw(
                    item,
                    item.Points.Select(point => (X(point.X), item.Mark == Mark.Rug ? FrameHeight - 4 : Y(point.Y)))
                )
            ),
        ];
        Write(
            $"""</svg><rect x="{left:F1}" y="{Top}" width="{frameWidth:F1}" height="{FrameHeight}" fill="none" stroke="{Palette.Grey}"/>"""
        );

        Labels([.. series.Where(item => item.Mark == Mark.Label)]);

        double height = Legend([.. drawn.Where(item => item.Name.Length > 0)], bottom + 46) + 6;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width * 1.5}" height="{height
                * 1.5}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="{FontSize}" fill="{Palette.Ink}">
            <title>{Markup.Escape(title)}</title><rect width="{Width}" height="{height}" fill="#FFFFFF"/>
            {svg}</svg>

            """
        );
    }

    /// <summary>
    /// Writes each label beside its point, on the first side that is free; one with no room is left out.
    /// </summary>
    private void Labels(Series[] labels)
    {
        List<(double X, double Y)> taken = [];
        foreach (Series label in labels)
        {
            (double px, double py) = label.Points.Select(point => (X(point.X), Y(point.Y))).Single();
            foreach (
                (double dx, double dy) in (ReadOnlySpan<(double, double)>)[(10, -8), (-10, -8), (10, 16), (-10, 16)]
            )
            {
                if (
                    px + dx > 8
                    && px + dx < frameWidth - 8
                    && py + dy > 12
                    && py + dy < FrameHeight
                    && taken.TrueForAll(other => Math.Abs(other.X - px - dx) > 18 || Math.Abs(other.Y - py - dy) > 16)
                )
                {
                    taken.Add((px + dx, py + dy));
                    Text(label.Name, left + px + dx, Top + py + dy, "middle", Width);
                    break;
                }
            }
        }
    }

    /// <summary>Lays the legend out in rows under the axis, where it hides no data, and returns its bottom.</summary>
    private double Legend(Series[] entries, double top)
    {
        double at = Width;
        foreach (Series entry in entries)
        {
            double width = 28 + Math.Min(Width - 60, Markup.Width(entry.Name, FontSize));
            (at, top) = at + width > Width - 4 ? (16, top + LegendRow) : (at, top);
            double middle = top - 5;
            Write($"<g>");
            Draw(
                entry,
                entry.Mark switch
                {
                    Mark.Line => [(at, middle), (at + 22, middle)],
                    Mark.Area => [(at, middle - 6), (at + 22, middle - 6), (at + 22, middle + 6), (at, middle + 6)],
                    _ => [(at + 11, middle)],
                },
                inFrame: false
            );
            Write($"</g>");
            Text(entry.Name, at + 27, top, "start", Width - 60);
            at += width + 8;
        }

        return top;
    }

    /// <summary>
    /// Draws a series as one path, leaving out whatever would land on a spot already drawn; false if nothing is left.
    /// </summary>
    private bool Draw(Series item, IEnumerable<(double X, double Y)> points, bool inFrame = true)
    {
        StringBuilder path = new();
        HashSet<(int, int)> taken = [];
        (double X, double Y)? last = null;
        foreach ((double px, double py) in points)
        {
            if (double.IsNaN(px + py))
            {
                last = item.Mark == Mark.Area ? last : null;
            }
            else if (item.Mark is Mark.Line or Mark.Area)
            {
                if (last is { } before && Math.Abs(px - before.X) + Math.Abs(py - before.Y) < 0.5)
                    continue;
                path.Append(CultureInfo.InvariantCulture, $"{(last is null ? 'M' : 'L')}{px:F1} {py:F1}");
                last = (px, py);
            }
            else if (
                (!inFrame || (px > -4 && px < frameWidth + 4 && py > -4 && py < FrameHeight + 4))
                && taken.Add(((int)(px / 2), (int)(py / 2)))
            )
            {
                path.Append(CultureInfo.InvariantCulture, $"M{px:F1} {py:F1}")
                    .Append(
                        item.Mark switch
                        {
                            Mark.Cross => "m-3.5 -3.5l7 7m0 -7l-7 7",
                            Mark.Rug => "m0 -4v8",
                            Mark.Ring => "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0",
                            _ => "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0",
                        }
                    );
            }
        }

        string paint = item.Mark switch
        {
            Mark.Area => $"""fill="{item.Colour}" fill-opacity="0.18" """,
            Mark.Dot => $"""fill="{item.Colour}" """,
            _ =>
                $"""fill="none" stroke="{item.Colour}" stroke-width="{Show.Exact(item.Mark == Mark.Line ? item.Width : 1.5)}" stroke-linejoin="round" """,
        };
        if (path.Length > 0)
        {
            Write(
                $"""<path d="{path}" {paint}{(item.Dashes is null ? "" : $"stroke-dasharray=\"{item.Dashes}\"")}/>"""
            );
        }

        return path.Length > 0;
    }

    private void Text(
        string text,
        double px,
        double py,
        string anchor,
        double room,
        double size = FontSize,
        string attributes = ""
    )
    {
        if (text.Length > 0)
        {
            Write(
                $"""<text x="{px:F1}" y="{py:F1}" text-anchor="{anchor}" font-size="{size}"{attributes}>{Markup.Escape(Markup.Fitted(text, size, room))}</text>"""
            );
        }
    }

    private void Write(FormattableString element) =>
        svg.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');
}
