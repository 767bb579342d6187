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

    /// <summary>The columns that a regression can use; null if there are none.</summary>
    [JsonInclude, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal CovariateColumn[]? Covariates
    {
        get;
        init => field = value is null ? null : Array.ConvertAll(value, RequireEveryRow);
    }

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

    /// <summary>The same data with a column of numbers, such as a stress, one for each of <see cref="Rows"/>.</summary>
    /// <exception cref="InvalidInputException">A value is not finite, or there are too few or too many.</exception>
    public LifeData WithCovariate(string name, ReadOnlySpan<double> values) =>
        With(CovariateColumn.OfNumbers(name ?? throw new ArgumentNullException(nameof(name)), values));

    /// <summary>The same data with a column of labels, such as a maker, one for each of <see cref="Rows"/>.</summary>
    /// <exception cref="InvalidInputException">A label is empty, or there are too few or too many.</exception>
    public LifeData WithFactor(string name, IEnumerable<string> labels)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(labels);
        return With(CovariateColumn.OfLabels(name, labels));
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

    /// <summary>The same data with another column, in place of any of that name.</summary>
    internal LifeData With(CovariateColumn column) =>
        new(Store)
        {
            WithdrawnWithin = WithdrawnWithin,
            Covariates = [.. (Covariates ?? []).Where(other => other.Name != column.Name), column],
        };

    /// <summary>Other rows, each with the covariates of the row of this data that it names.</summary>
    internal LifeData Rearranged(IReadOnlyList<(Observation Row, int Source)> rows)
    {
        int[] sources = [.. rows.Select(row => row.Source)];
        return new(FromRows(rows.Select(row => row.Row)).Store)
        {
            Covariates = Covariates?.Select(column => column.Select(sources)).ToArray(),
        };
    }

    private CovariateColumn RequireEveryRow(CovariateColumn column) =>
        column.Length == RowCount
            ? column
            : throw new InvalidInputException(
                $"'{column.Name}' has {Show.Count(column.Length, "value")}, "
                    + $"and the data {Show.Count(RowCount, "row")}. "
                    + "Give one for each row whose count is above zero."
            );
}
