using System.Reflection;

namespace Hazardry.Reports;

/// <summary>
/// The page that a result becomes, in the order that a reader needs it: findings first, then the evidence.
/// </summary>
/// <param name="Title">The page's heading.</param>
/// <param name="Findings">A few plain sentences.</param>
/// <param name="Plots">The plots, the leading one first.</param>
/// <param name="Tables">The numbers.</param>
/// <param name="Closing">Whatever comes after the further plots.</param>
internal sealed record Report(
    string Title,
    IReadOnlyList<string> Findings,
    IReadOnlyList<Plot> Plots,
    IReadOnlyList<Block> Tables,
    IReadOnlyList<Block> Closing
)
{
    public string ToHtml(IReadOnlyList<string> warnings, string? command, long? seed)
    {
        List<string> opening = [.. Findings];
        if (warnings.Count > 0)
        {
            string noun = warnings.Count == 1 ? "warning" : "warnings";
            opening.Add($"Read the {noun} below before relying on this.");
        }

        List<Block> blocks = [new Bullets(opening), new Gallery([.. Plots.Take(1)]), .. Tables];
        if (warnings.Count > 0)
            blocks.AddRange([new Section("Warnings"), new Bullets(warnings, AreWarnings: true)]);
        if (Plots.Count > 1)
            blocks.AddRange([new Section("Further plots"), new Gallery([.. Plots.Skip(1)])]);

        List<(string, string)> provenance =
        [
            ("Version", $"Hazardry {Version()}"),
            ("Seed", seed is long value ? Show.Exact(value) : "none: nothing here is random"),
        ];
        if (command is not null)
            provenance.Insert(0, ("Command", command));
        return HtmlPage.Render(Title, [.. blocks, .. Closing, new Section("To reproduce this"), new Facts(provenance)]);
    }

    private static string Version()
    {
        string full = typeof(Fit)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion;
        return full.Split('+') switch
        {
            [string release, { Length: >= 7 } commit] => $"{release} ({commit[..7]})",
            string[] parts => parts[0],
        };
    }
}
