namespace Hazardry;

/// <summary>
/// The log-rank test that groups have one survival curve. A unit is at risk when entry &lt; t ≤ exit.
/// </summary>
internal static class LogRankTest
{
    /// <summary>The variance is a matrix with a row for each group, and solving it takes their number cubed.</summary>
    public const int MostGroups = 1000;

    public static TestOutcome Of(IReadOnlyList<LifeData> groups, CancellationToken cancellation)
    {
        if (!groups.All(group => KaplanMeier.Suits(group.Store)))
            return TestOutcome.None("it needs exact failure times, and some rows are left- or interval-censored");
        if (groups.All(group => group.Failures == 0))
            return TestOutcome.None("no unit failed");
        if (groups.Count > MostGroups)
            return TestOutcome.None($"it takes at most {Show.Count(MostGroups, "group")}");

        LogRankSums sums = new(groups, cancellation);
        int[] compared = sums.IndependentGroups();
        int rank = compared.Length;
        if (rank == 0)
            return TestOutcome.None("no two groups were at risk together when some units failed and others did not");

        double[] variance = [.. compared.SelectMany(row => compared.Select(column => sums.Covariance(row, column)))];
        double[] excess = Array.ConvertAll(compared, sums.Excess);
        double[] solved = [.. excess];
        return SmallMatrix.TrySolve(variance, solved)
            ? new(new(SmallMatrix.Dot(excess, solved), rank))
            : TestOutcome.None("the groups' sizes are too unequal for its variance to be computed");
    }
}
