using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>One group's result, or the error that took its place. A fit with no estimate has both.</summary>
internal sealed record GroupOutcome(string Group, IResult? Result, string? Error);

/// <summary>The same analysis of each group in a file.</summary>
internal sealed record GroupedResult(string By, IReadOnlyList<GroupOutcome> Groups) : ITabularResult
{
    public IReadOnlyList<string> Warnings =>
        [.. Groups.SelectMany(group => (group.Result?.Warnings ?? []).Select(warning => $"{Label(group)}: {warning}"))];

    public string Label(GroupOutcome group) => $"{By} {group.Group}";

    public IEnumerable<Block> Blocks() =>
        Groups.SelectMany(group =>
            (group.Result?.Blocks() ?? []).Prepend(
                new Paragraph($"== {Label(group)}{(group.Error is null ? "" : ": failed")}")
            )
        );

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("by", By);
        json.Objects("groups", Groups, group =>
        {
            json.WriteString("group", group.Group);
            json.WriteString("error", group.Error);
            group.Result?.WriteJson(json);
        });
    }

    public void WriteCsv(CsvWriter csv)
    {
        foreach (GroupOutcome group in Groups)
        {
            csv.Group = group.Group;
            (group.Result as ITabularResult)?.WriteCsv(csv);
        }
    }
}
