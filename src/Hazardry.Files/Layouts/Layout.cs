namespace Hazardry.Files;

/// <summary>The ways in which a table can hold life data.</summary>
internal enum LayoutKind
{
    Times,
    TimeAndStatus,
    Bounds,
    Progressive,
    Tallies,
    LifeTable,
    OneShot,
    TwoLists,
}

/// <summary>Which column plays which part.</summary>
internal sealed record Layout(LayoutKind Kind)
{
    public Column? Time { get; init; }

    public Column? Lower { get; init; }

    public Column? Upper { get; init; }

    public Column? Status { get; init; }

    public Column? Failures { get; init; }

    public Column? Suspensions { get; init; }

    public Column? Inspected { get; init; }

    public Column? Count { get; init; }

    public Column? Entry { get; init; }

    public Column? TruncationType { get; init; }

    public Column? Group { get; init; }

    /// <summary>The columns that hold ages.</summary>
    public IEnumerable<Column> Ages =>
        (
            Kind == LayoutKind.TwoLists ? [Failures, Suspensions, Entry] : new[] { Time, Upper, Lower, Entry }
        ).OfType<Column>();

    /// <summary>The columns that hold ages or numbers of units.</summary>
    public IEnumerable<Column> Numbers =>
        Used.Where(column => column != Status && column != TruncationType && column != Group);

    public IEnumerable<Column> Used => Parts.Select(part => part.Column).OfType<Column>();

    public string Description =>
        Kind switch
        {
            LayoutKind.Times => "times",
            LayoutKind.TimeAndStatus => "time and status",
            LayoutKind.Bounds => "bounds",
            LayoutKind.Progressive => "progressive",
            LayoutKind.Tallies => "counts at each time",
            LayoutKind.LifeTable => "life table",
            LayoutKind.OneShot => "one-shot",
            _ => "two lists",
        }
        + ": "
        + string.Join(
            ", ",
            Parts.Where(part => part.Column is not null).Select(part => $"{part.Name} from {part.Column}")
        );

    private (string Name, Column? Column)[] Parts =>
        [
            ("time", Time),
            ("lower end", Lower),
            ("upper end", Upper),
            ("status", Status),
            ("inspected", Inspected),
            ("failures", Failures),
            (Kind == LayoutKind.Progressive ? "removals" : "suspensions", Suspensions),
            ("count", Count),
            ("entry age", Entry),
            ("truncation type", TruncationType),
            ("group", Group),
        ];
}
