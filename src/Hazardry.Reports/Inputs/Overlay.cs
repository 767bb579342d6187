namespace Hazardry.Reports;

/// <summary>
/// Chooses which groups a plot names, and which it only sketches, so that it stays legible and small.
/// </summary>
/// <typeparam name="TResult">The kind of result that each group has.</typeparam>
internal sealed class Overlay<TResult>
    where TResult : AnalysisResult
{
    private const int MostNamed = 12;
    private const int MostSketched = 100;
    private const string Faint = "#C4C4C4";

    private readonly int count;

    /// <param name="groups">The groups that can be drawn.</param>
    /// <param name="lifeOf">A measure of life, by which many groups are ranked.</param>
    public Overlay(IReadOnlyList<GroupResult<TResult>> groups, Func<TResult, double> lifeOf)
    {
        count = groups.Count;
        if (count <= MostNamed)
        {
            Named = [.. groups.Select(group => (group.Name, group.Result!))];
            return;
        }

        GroupResult<TResult>[] ranked = [.. groups.OrderBy(group => lifeOf(group.Result!))];
        Named = [Ranked(0, "shortest-lived"), Ranked(count / 2, "middle"), Ranked(count - 1, "longest-lived")];
        int sketched = Math.Min(count, MostSketched);
        Sketched = [.. Enumerable.Range(0, sketched).Select(i => ranked[(count - 1L) * i / (sketched - 1)].Result!)];

        (string, TResult) Ranked(int rank, string place) => ($"{ranked[rank].Name} ({place})", ranked[rank].Result!);
    }

    public IReadOnlyList<(string Name, TResult Result)> Named { get; }

    public IReadOnlyList<TResult> Sketched { get; } = [];

    public IEnumerable<TResult> Drawn => Named.Select(group => group.Result).Concat(Sketched);

    /// <summary>A line for each group that is drawn, with the named ones on top.</summary>
    public IEnumerable<Series> Lines(Func<TResult, IEnumerable<(double X, double Y)>> lineOf)
    {
        string label =
            Sketched.Count == count ? $"all {count} groups" : $"{Sketched.Count} of {Show.Whole(count)} groups";

        // One path for each, since a path leaves out what lands where it has already been.
        foreach ((int i, TResult result) in Sketched.Index())
            yield return new(i == 0 ? label : "", Mark.Line, lineOf(result), Faint, Width: 0.8);
        foreach ((int i, (string name, TResult result)) in Named.Index())
            yield return Series.NthLine(i, name, lineOf(result));
    }

    /// <summary>An axis of age that covers every group drawn.</summary>
    public Scale AgeScale(Func<TResult, DataSummary> dataOf)
    {
        Scale[] own = [.. Drawn.Select(dataOf).Select(data => LifeAxes.AgeScale(data.Input.Data, data.TimeUnit))];
        return Scale.Linear(own[0].Label, [own.Min(scale => scale.Min), own.Max(scale => scale.Max)], padding: 0);
    }
}
