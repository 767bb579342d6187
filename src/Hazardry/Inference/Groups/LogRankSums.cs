namespace Hazardry;

/// <summary>
/// Each group's failures less those expected of it, and their covariance. One pass through the ages costs the rows
/// times the groups: a group's row of the covariance is touched only when its own units enter or leave.
/// </summary>
internal sealed class LogRankSums
{
    private readonly double[] atRisk;
    private readonly double[] excess;

    /// <summary>Each group's units at risk, summed over the failure ages so far with the variance's weights.</summary>
    private readonly double[] exposure;

    /// <summary>For two groups, the weighted sum of the products of their units at risk.</summary>
    private readonly double[][] overlap;

    private readonly double[] variances;

    /// <summary>A label that groups share if they were at risk together, directly or through others.</summary>
    private readonly int[] circles;

    public LogRankSums(IReadOnlyList<LifeData> groups, CancellationToken cancellation)
    {
        atRisk = new double[groups.Count];
        excess = [.. groups.Select(group => (double)group.Failures)];
        exposure = new double[groups.Count];
        overlap = [.. groups.Select(_ => new double[groups.Count])];
        circles = [.. Enumerable.Range(0, groups.Count)];

        List<Move> moves = [.. groups.SelectMany(MovesOf)];
        moves.Sort((one, other) => one.Age.CompareTo(other.Age));
        for (int first = 0, end = 0; first < moves.Count; first = end)
        {
            cancellation.ThrowIfCancellationRequested();
            double failures = 0;
            for (; end < moves.Count && moves[end].Age == moves[first].Age; end++)
                failures += moves[end].Failures;
            if (failures > 0)
                Share(failures);
            for (int i = first; i < end; i++)
                Apply(moves[i]);
        }

        // Each row of the covariance sums to zero.
        variances = [.. overlap.Select((row, group) => row.Where((_, other) => other != group).Sum())];
    }

    public double Excess(int group) => excess[group];

    public double Covariance(int one, int other) => one == other ? variances[one] : -overlap[one][other];

    /// <summary>
    /// All but one group of each circle, whose excesses sum to zero. That gives the rank of the covariance exactly,
    /// with no tolerance. Leaving out the largest keeps the rest well conditioned.
    /// </summary>
    public int[] IndependentGroups() =>
        [
            .. Enumerable
                .Range(0, circles.Length)
                .GroupBy(group => circles[group])
                .SelectMany(circle => circle.OrderByDescending(group => variances[group]).Skip(1)),
        ];

    private static IEnumerable<Move> MovesOf(LifeData data, int group)
    {
        long fromTheStart = 0;
        foreach (Observation row in data.Rows.Where(row => !IdleRows.IsIdle(row, bornAtZero: false)))
        {
            // As in the Kaplan-Meier curve, a unit that fails at its entry age is at risk for that failure.
            if (row.Entry is double entry)
                yield return new(entry == row.Lower ? Math.BitDecrement(entry) : entry, group, row.Count, 0);
            else
                fromTheStart += row.Count;
            yield return new(row.Lower, group, -row.Count, row.Kind == ObservationKind.Failure ? row.Count : 0);
        }

        yield return new(double.NegativeInfinity, group, fromTheStart, 0);
    }

    /// <summary>Shares the failures of one age among the groups, in proportion to their units at risk.</summary>
    private void Share(double failures)
    {
        double total = atRisk.Sum();
        double rate = failures / total;
        double weight = failures < total ? rate * (total - failures) / (total * (total - 1)) : 0;
        int circle = -1;
        for (int group = 0; group < atRisk.Length; group++)
        {
            excess[group] -= rate * atRisk[group];
            exposure[group] += weight * atRisk[group];
            if (weight == 0 || atRisk[group] == 0 || circles[group] == circle)
                continue;

            if (circle < 0)
                circle = circles[group];
            else
                circles.AsSpan().Replace(circles[group], circle);
        }
    }

    /// <summary>A unit overlaps another group by that group's exposure at its exit, less that at its entry.</summary>
    private void Apply(Move move)
    {
        double[] row = overlap[move.Group];
        for (int other = 0; other < row.Length; other++)
            row[other] -= move.Change * exposure[other];
        atRisk[move.Group] += move.Change;
    }

    /// <summary>A change in a group's units at risk, which takes effect just after an age.</summary>
    private readonly record struct Move(double Age, int Group, double Change, double Failures);
}
