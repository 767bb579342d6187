using System.Collections.ObjectModel;

namespace Hazardry;

/// <summary>
/// The immutable record of a life test or a fleet: weighted rows that are exact, censored or left-truncated.
/// </summary>
public sealed class LifeData
{
    internal LifeData(RowStore store) =>
        Store =
            store.Length > 0
                ? store
                : throw new InvalidInputException("There is no data. Give at least one row with a count above zero.");

    [JsonConstructor]
    internal LifeData(IEnumerable<Observation> rows)
        : this(FromRows(rows).Store) { }

    /// <summary>The number of units in all.</summary>
    public long Units => Store.Units;

    /// <summary>The number of units that failed at a known age.</summary>
    public long Failures => Store.Failures.Units;

    /// <summary>The number of units last seen working.</summary>
    public long RightCensored => Store.Right.Units;

    /// <summary>The number of units known only to have failed by some age.</summary>
    public long LeftCensored => Store.Left.Units;

    /// <summary>The number of units that failed between two ages.</summary>
    public long IntervalCensored => Store.Intervals.Units;

    /// <summary>Whether any row has an entry age.</summary>
    public bool IsTruncated => Store.IsTruncated;

    /// <summary>The earliest finite end of any row.</summary>
    public double EarliestTime => Store.Earliest;

    /// <summary>The latest finite end of any row.</summary>
    public double LatestTime => Store.Latest;

    /// <summary>The number of <see cref="Rows"/>.</summary>
    public int RowCount => Store.Length;

    /// <summary>The rows in the order given, without those whose count was zero.</summary>
    public IEnumerable<Observation> Rows => Store.InOrder();

    internal RowStore Store { get; }

    /// <summary>
    /// Of the suspensions at each time, those that a life table counts as withdrawn within the interval ending then.
    /// </summary>
    [JsonInclude]
    internal IReadOnlyDictionary<double, long> WithdrawnWithin
    {
        get;
        init => field = value ?? field;
    } = ReadOnlyDictionary<double, long>.Empty;

    /// <summary>Collects rows of any kind.</summary>
    /// <exception cref="InvalidInputException">There are no units.</exception>
    public static LifeData FromRows(IEnumerable<Observation> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        RowStore store = new();
        foreach (Observation row in rows)
            store.Add(row);
        return new(store);
    }

    /// <summary>Collects the ages at which units failed, and the ages at which others were last seen working.</summary>
    /// <exception cref="InvalidInputException">There are no units, or a time is not finite.</exception>
    public static LifeData FromTimes(ReadOnlySpan<double> failures, ReadOnlySpan<double> suspensions = default)
    {
        RowStore store = new();
        foreach (double time in failures)
            store.Add(Observation.FailedAt(time));
        foreach (double time in suspensions)
            store.Add(Observation.Survived(time));
        return new(store);
    }

    /// <summary>The units of each kind, such as <c>19 units: 8 failed, 11 suspended</c>.</summary>
    public override string ToString()
    {
        (long Units, string Kind)[] kinds =
        [
            (Failures, "failed"),
            (LeftCensored, "left-censored"),
            (IntervalCensored, "interval-censored"),
            (RightCensored, "suspended"),
        ];
        IEnumerable<string> counts = kinds
            .Where(kind => kind.Units > 0)
            .Select(kind => $"{Show.Whole(kind.Units)} {kind.Kind}");
        return $"{Show.Count(Units, "unit")}: {string.Join(", ", counts)}{(IsTruncated ? "; with late entry" : "")}";
    }
}
