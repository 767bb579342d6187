namespace Hazardry;

/// <summary>
/// Expectations under progressive plans, as sums of positive terms. Imagine that removed units run on unseen: the next
/// failure among all n is seen with probability (units on test)/(units alive). So each plan is a weighting of the
/// ordinary order statistics, whose integrals are taken once. The textbook alternating sums lose every digit past about
/// 20 failures.
/// </summary>
internal sealed class OrderStatistics
{
    /// <summary>The work grows with the units times the failures.</summary>
    public const int MaxUnits = 100_000;

    private const double NegligibleChance = 1e-18;

    /// <summary>
    /// For each count of failures so far, and within any time limit: the next one's information and chance, and the
    /// wait for it.
    /// </summary>
    private readonly (WorkingInformation Information, double Chance, double Wait)[] steps;

    private readonly double startTime;

    public OrderStatistics(FamilyDistribution life, long units, double timeLimit)
    {
        if (units > MaxUnits)
        {
            throw new InvalidInputException(
                $"A progressive plan can be worked out for up to {Show.Count(MaxUnits, "unit")}, "
                    + $"and this has {Show.Count(units, "unit")}. Study it by simulation."
            );
        }

        int n = (int)units;
        double limit = -life.LogSurvival(timeLimit);
        double[] logChoose = [.. Enumerable.Range(0, n).Select(j => Binomial.LogChoose(n, j))];
        HazardGrid grid = new(life, n, limit);
        steps = new (WorkingInformation, double, double)[n];
        startTime = Math.Min(grid.StartTime, timeLimit);

        // The order statistics from this one on still had weight at the last node.
        int unsettled = n;
        foreach (HazardNode node in grid.Nodes().TakeWhile(node => node.Hazard < limit))
        {
            // Work outward from the likeliest count of failures, each way until the terms are negligible.
            int likeliest = Math.Min(n - 1, (int)((n + 1) * Math.Exp(node.LogCdf)));
            for (int j = likeliest + 1; j < n; j++)
            {
                bool mattered = Add(j, node);
                if (!mattered)
                    break;
            }

            for (unsettled = likeliest + 1; unsettled > 0; unsettled--)
            {
                bool mattered = Add(unsettled - 1, node);
                if (!mattered)
                    break;
            }

            if (unsettled == n)
                break;
        }

        if (double.IsInfinity(limit))
        {
            for (int j = unsettled; j < n; j++)
                steps[j].Wait = double.PositiveInfinity;
        }

        bool Add(int j, in HazardNode node)
        {
            double logChance = logChoose[j] + j * node.LogCdf - (n - j) * node.Hazard;
            double rate = (n - j) * Math.Exp(logChance) * node.Weight;
            if (rate > 0)
                steps[j].Information = steps[j].Information.Plus(rate, node.PerFailure);
            steps[j].Chance += rate;
            steps[j].Wait += Math.Exp(logChance + node.LogTime);
            return !grid.IsNegligible(logChance, node);
        }
    }

    /// <summary>The expectations under one plan.</summary>
    /// <param name="removals">The plan.</param>
    /// <param name="seen">
    /// Space for one value for each of its failures: the chance that exactly so many have been seen.
    /// </param>
    /// <param name="running">
    /// If not empty, filled with the chance that the test is still running after each count of failures among all
    /// units.
    /// </param>
    public (WorkingInformation Information, double Failures, double Duration) Under(
        ReadOnlySpan<int> removals,
        Span<double> seen,
        Span<double> running = default
    )
    {
        seen.Clear();
        seen[0] = 1;
        WorkingInformation information = default;
        double failures = 0;
        double duration = startTime;
        int n = steps.Length;

        // Only the counts of seen failures from low to high have a chance worth carrying.
        int low = 0;
        int high = 0;
        int onTestAtHigh = n;
        for (int j = 0; j < n && low < removals.Length; j++)
        {
            if (high + 1 < removals.Length && seen[high] > NegligibleChance)
            {
                onTestAtHigh -= 1 + removals[high];
                high++;
            }

            // From the top down, so that each chance moves on only once.
            double perAlive = 1.0 / (n - j);
            double observed = 0;
            double stillRunning = 0;
            int onTest = onTestAtHigh;
            for (int i = high; i >= low; i--)
            {
                double moves = onTest >= n - j ? seen[i] : seen[i] * onTest * perAlive;
                stillRunning = stillRunning + seen[i];
                observed = observed + moves;
                seen[i] = seen[i] - moves;
                if (i < high)
                    seen[i + 1] += moves;
                if (i > 0)
                    onTest += 1 + removals[i - 1];
            }

            information = information.Plus(observed, steps[j].Information);
            failures = failures + observed * steps[j].Chance;
            duration = duration + (stillRunning > 0 ? stillRunning * steps[j].Wait : 0);
            if (!running.IsEmpty)
                running[j] = stillRunning;
            while (low <= high && IsSpent(seen, low, high, removals.Length - 1))
                low++;
        }

        return (information, failures, duration);
    }

    /// <summary>
    /// Whether the lowest count can be dropped. The plan's last count is carried until none of its chance is left.
    /// </summary>
    private static bool IsSpent(ReadOnlySpan<double> seen, int low, int high, int last)
    {
        if (low == last)
            return seen[low] <= 0;
        return low < high && seen[low] <= NegligibleChance;
    }
}
