namespace Hazardry.Reports;

/// <summary>Where the data came from and how it was read, in words.</summary>
internal sealed record DataSource(
    string Name,
    string? Group,
    string Columns,
    string StatusRule,
    string? TimeUnit,
    IReadOnlyList<string> Warnings
);

/// <summary>The units of each kind, as a model sees them.</summary>
internal sealed record DataSummary(LifeData Data, long Left, long Interval, DataSource? Source)
{
    public long Failed => Data.Units - Data.RightCensored;

    /// <summary>When lifetimes are positive, an interval that starts at zero is a left-censored row.</summary>
    public static DataSummary Of(LifeData data, bool positive, DataSource? source)
    {
        long fromZero =
            positive && data.IntervalCensored > 0 && data.EarliestTime == 0
                ? data
                    .Rows.Where(row => row is { Kind: ObservationKind.IntervalCensored, Lower: 0 })
                    .Sum(row => row.Count)
                : 0;
        return new(data, data.LeftCensored + fromZero, data.IntervalCensored - fromZero, source);
    }

    public IEnumerable<(string Label, string Text)> Facts()
    {
        (long Count, string Kind)[] kinds =
        [
            (Data.Failures, Left + Interval > 0 ? "failed at a known time" : "failed"),
            (Left, "left-censored"),
            (Interval, "interval-censored"),
            (Data.RightCensored, "suspended"),
        ];
        string counts = string.Join(
            ", ",
            kinds
                .Where((kind, i) => kind.Count > 0 || i == 3 || (i == 0 && Failed == 0))
                .Select(kind => $"{Figures.Whole(kind.Count)} {kind.Kind}")
        );
        yield return (
            "Data",
            $"{(Source is null ? "" : Source.Name + ": ")}{Show.Count(Data.Units, "unit")}; {counts}{(Data.IsTruncated ? "; with late entry" : "")}"
        );
        if (Source is null)
            yield break;

        yield return ("Read as", Source.Columns);
        yield return ("Status", Source.StatusRule);
    }
}
