using System.Text;

namespace Hazardry.Reports;

/// <summary>Renders blocks as one HTML page that loads nothing and runs nothing.</summary>
internal static class HtmlPage
{
    private const string Style = """
        body { margin: 0 auto; padding: 1rem; max-width: 60rem; background: #fff; color: #222; font: 16px/1.5 Helvetica, Arial, sans-serif; }
        h1 { font-size: 1.5rem; line-height: 1.25; margin: .5rem 0 1rem; }
        h2 { font-size: 1.15rem; margin: 2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 1px solid #ccc; break-after: avoid; }
        h3 { font-size: 1rem; margin: 1.2rem 0 .3rem; break-after: avoid; }
        h1, h3, p, li, dd, figcaption { overflow-wrap: anywhere; }
        p, ul { max-width: 46rem; }
        ul { padding-left: 1.2rem; }
        li { margin: .3rem 0; }
        .warnings { padding: .4rem .8rem .4rem 1.8rem; border-left: 4px solid #E69F00; background: #FDF6E7; }
        .figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 24rem), 1fr)); gap: 1.2rem 2rem; }
        figure { margin: .6rem 0; max-width: 42rem; break-inside: avoid; }
        figure > svg { display: block; width: 100%; height: auto; }
        figcaption { padding: .2rem .5rem; color: #555; font-size: .875rem; }
        .table { margin: .8rem 0; overflow-x: auto; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: .25rem .7rem; border-bottom: 1px solid #e2e2e2; text-align: right; }
        td { white-space: nowrap; }
        thead th { border-bottom: 2px solid #767676; vertical-align: bottom; }
        tbody th { font-weight: normal; }
        .label { text-align: left; }
        tr { break-inside: avoid; }
        dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .15rem 1rem; font-size: .9375rem; }
        dt { color: #555; }
        dd { margin: 0; }
        @media (max-width: 32rem) { body { padding: .6rem; } table { font-size: .8125rem; } th, td { padding: .25rem .3rem; } }
        @media print {
          body { max-width: none; padding: 0; font-size: 10.5pt; }
          figure { max-width: 14cm; }
          .figures.several { grid-template-columns: 1fr 1fr; }
          .table { overflow: visible; }
          table { font-size: 9pt; }
        }
        """;

    public static string Render(string title, IEnumerable<Block> blocks)
    {
        StringBuilder body = new();
        foreach (Block block in blocks)
        {
            string level = block is Section ? "h2" : "h3";
            body.Append(block.Title is null ? "" : Element(level, block.Title))
                .Append(
                    block switch
                    {
                        Paragraph paragraph => Element("p", paragraph.Text),
                        Bullets list =>
                            $"<ul{(list.AreWarnings ? " class=\"warnings\"" : "")}>{string.Concat(list.Items.Select(item => Element("li", item)))}</ul>",
                        Facts facts =>
                            $"<dl>{string.Concat(facts.Lines.Select(line => Element("dt", line.Label) + Element("dd", line.Text)))}</dl>",
                        Grid grid => Table(grid),
                        Gallery gallery => $"<div class=\"figures{(gallery.Plots.Count > 1 ? " several" : "")}\">"
                            + $"{string.Concat(gallery.Plots.Select(plot => $"<figure>{plot.Svg}{Element("figcaption", plot.Caption)}</figure>\n"))}</div>",
                        _ => "",
                    }
                )
                .Append('\n');
        }

        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            {Element("title", title)}
            <style>
            {Style}
            </style>
            </head>
            <body>
            {Element("h1", title)}
            {body}</body>
            </html>

            """;
    }

    private static string Element(string tag, string text, string attributes = "") =>
        $"<{tag}{attributes}>{Markup.Escape(text)}</{tag}>";

    private static string Table(Grid grid)
    {
        string header = string.Concat(
            grid.Header.Select(
                (cell, i) =>
                    Element("th", cell, i < grid.TextColumns ? " class=\"label\" scope=\"col\"" : " scope=\"col\"")
            )
        );
        IEnumerable<string> rows = grid.Rows.Select(row =>
            string.Concat(
                row.Select(
                    (cell, i) =>
                        i < grid.TextColumns
                            ? Element("th", cell, " class=\"label\" scope=\"row\"")
                            : Element("td", cell)
                )
            )
        );
        return $"<div class=\"table\"><table><thead><tr>{header}</tr></thead><tbody>\n{string.Concat(rows.Select(row => $"<tr>{row}</tr>\n"))}</tbody></table></div>";
    }
}
