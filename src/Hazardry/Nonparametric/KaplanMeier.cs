namespace Hazardry;

/// <summary>Times with their numbers of units, in order, and a cursor that sums them from the earliest.</summary>
internal sealed class SortedCounts
{
    private readonly double[] times;
    private readonly double[] counts;
    private int next;

    public SortedCounts(ReadOnlySpan<double> times, ReadOnlySpan<double> counts)
    {
        this.times = times.ToArray();
        this.counts = counts.ToArray();
        Array.Sort(this.times, this.counts);
    }

    public SortedCounts(IReadOnlyList<(double Time, double Count)> rows)
        : this([.. rows.Select(row => row.Time)], [.. rows.Select(row => row.Count)]) { }

    /// <summary>The next time not yet taken; infinite at the end.</summary>
    public double Next => next < times.Length ? times[next] : double.PositiveInfinity;

    /// <summary>Takes the units at times up to and including this one.</summary>
    public double Through(double time)
    {
        double total = 0;
        while (next < times.Length && times[next] <= time)
            total += counts[next++];
        return total;
    }

    public double Before(double time) => Through(Math.BitDecrement(time));
}

/// <summary>The product-limit estimate, with delayed entry.</summary>
internal static class KaplanMeier
{
    public static bool Suits(RowStore rows) => rows.Left.Length + rows.Intervals.Length == 0;

    public static RiskTable Of(RowStore rows) =>
        Of(
            new(rows.Failures.Times, rows.Failures.Counts),
            new(rows.Right.Times, rows.Right.Counts),
            rows,
            exitsComeFirst: false
        );

    /// <summary>The distribution of the times at which units are withdrawn, with each failure hiding one.</summary>
    public static RiskTable OfWithdrawals(RowStore rows) =>
        Of(
            new(rows.Right.Times, rows.Right.Counts),
            new([
                .. rows.InOrder()
                    .Where(row => row.Kind != ObservationKind.RightCensored)
                    .Select(row => (row.Upper, (double)row.Count)),
            ]),
            rows,
            exitsComeFirst: true
        );

    private static RiskTable Of(SortedCounts events, SortedCounts exits, RowStore rows, bool exitsComeFirst)
    {
        // A unit is at risk after its entry, except that one whose event is at its entry age must be at risk for it.
        List<(double, double)> late = [];
        foreach (Observation row in rows.IsTruncated ? rows.InOrder() : [])
        {
            if (row.Entry is double entry)
            {
                late.Add(
                    (
                        entry == row.Lower
                        && row.Kind == (exitsComeFirst ? ObservationKind.RightCensored : ObservationKind.Failure)
                            ? Math.BitDecrement(entry)
                            : entry,
                        row.Count
                    )
                );
            }
        }

        SortedCounts entries = new(late);
        RiskTable table = new();
        double atRisk = rows.Units - late.Sum(row => row.Item2);
        while (events.Next is double time && double.IsFinite(time))
        {
            atRisk += entries.Before(time) - (exitsComeFirst ? exits.Through(time) : exits.Before(time));
            double count = events.Through(time);
            table.Add(time, time, Math.Max(atRisk, count), count);
            atRisk -= count;
        }

        return table;
    }
}
