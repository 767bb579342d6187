using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>The outcome for one group of a file.</summary>
/// <typeparam name="TResult">The kind of result.</typeparam>
public sealed class GroupResult<TResult>
    where TResult : AnalysisResult
{
    internal GroupResult(string name, TResult? result, Message? error)
    {
        Name = name;
        Result = result;
        Error = error;
    }

    /// <summary>The group's value in the column of groups.</summary>
    public string Name { get; }

    /// <summary>Its result; null if its data was refused.</summary>
    public TResult? Result { get; }

    /// <summary>Why its data was refused, or its result holds no answer; null if it has one.</summary>
    public Message? Error { get; }
}

/// <summary>The same analysis of each group in a file. A fault in one group does not stop the others.</summary>
/// <typeparam name="TResult">The kind of result that each group has.</typeparam>
[JsonConverter(typeof(ResultConverter))]
public sealed class GroupedResult<TResult> : AnalysisResult
    where TResult : AnalysisResult
{
    private readonly string by;

    internal GroupedResult(string by, IReadOnlyList<GroupResult<TResult>> groups)
    {
        this.by = by;
        Groups = groups;
    }

    /// <summary>The groups, in order of appearance.</summary>
    public IReadOnlyList<GroupResult<TResult>> Groups { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Message> Warnings => [.. Groups.SelectMany(WarningsOf)];

    /// <inheritdoc/>
    public override Message? Failure =>
        Groups.FirstOrDefault(group => group.Error is not null) is { } first ? Labelled(first, first.Error!) : null;

    internal override long? Seed => Groups.Select(group => group.Result?.Seed).FirstOrDefault(seed => seed is not null);

    internal override IEnumerable<Block> Blocks() => Groups.SelectMany(BlocksOf);

    internal override void WriteJson(Utf8JsonWriter json, Func<Remedy, string>? wording)
    {
        json.WriteString("by", by);
        json.Objects("groups", Groups, group =>
        {
            json.WriteString("group", group.Name);
            json.WriteString("error", group.Error?.ToString(wording));
            group.Result?.WriteJson(json, wording);
        });
    }

    internal override void WriteCsv(CsvWriter csv)
    {
        foreach (GroupResult<TResult> group in Groups)
        {
            csv.Group = group.Name;
            group.Result?.WriteCsv(csv);
        }
    }

    private protected override Report BuildReport(CancellationToken cancellation)
    {
        string finding =
            $"Of {Show.Count(Groups.Count, "group")}, {Groups.Count(group => group.Error is null)} gave an answer.";
        return new($"Analysis by {by}", [finding], [], [new Section("Groups"), .. Blocks()], []);
    }

    private IEnumerable<Block> BlocksOf(GroupResult<TResult> group)
    {
        string outcome = group.Error is null ? "" : ": failed";
        return [new Paragraph($"== {by} {group.Name}{outcome}"), .. group.Result?.Blocks() ?? []];
    }

    private IEnumerable<Message> WarningsOf(GroupResult<TResult> group) =>
        (group.Result?.Warnings ?? []).Select(warning => Labelled(group, warning));

    private Message Labelled(GroupResult<TResult> group, Message message) => $"{by} {group.Name}: {message}";
}
