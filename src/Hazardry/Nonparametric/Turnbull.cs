namespace Hazardry;

/// <summary>
/// Turnbull's nonparametric maximum likelihood estimate. Only the innermost intervals can carry probability, and in
/// their hazards λ the log-likelihood, −Σ exposure·λ + Σ count·ln(1 − exp(−sum of λ within the row)), is concave even
/// under truncation. EM steps alternate with iterative convex minorant steps, which reach hazards of exactly zero.
/// </summary>
internal sealed class Turnbull
{
    private const int MaxIterations = 5000;

    /// <summary>The iteration has settled once so many steps in a row gain no more than rounding.</summary>
    private const int QuietSteps = 3;

    /// <summary>Keeps the Newton step finite in a cell that no row bends.</summary>
    private const double LeastCurvature = 1e-6;

    private const double ShortestStep = 1e-3;

    /// <summary>A hazard below this share of the running sum is only rounding.</summary>
    private const double NegligibleHazard = 1e-13;

    private readonly List<(double Start, double End)> cells = [];

    /// <summary>The rows that failed within a run of cells with finite hazards.</summary>
    private readonly (int First, int Last, double Count)[] runs;

    /// <summary>The units known to outlive each cell. Where there are none, its hazard is infinite.</summary>
    private readonly double[] exposure;

    /// <summary>The running sum of the finite hazards, from zero.</summary>
    private double[] cumulative;

    private Turnbull(RowStore store)
    {
        Observation[] rows = [.. store.InOrder()];
        FindCells(rows);
        double[] ends = [.. cells.Select(cell => cell.End)];
        exposure = new double[cells.Count + 1];
        Dictionary<(int First, int Last), double> counts = [];
        foreach (Observation row in rows)
        {
            int first = After(ends, Opening(row));
            int entered = Math.Min(first, row.Entry is double entry ? After(ends, entry) : 0);
            exposure[entered] += row.Count;
            exposure[first] -= row.Count;
            if (double.IsFinite(row.Upper))
            {
                (int First, int Last) run = (first, After(ends, row.Upper) - 1);
                counts[run] = counts.GetValueOrDefault(run) + row.Count;
            }
        }

        int[] certainBefore = new int[cells.Count + 1];
        cumulative = new double[cells.Count + 1];
        for (int j = 0; j < cells.Count; j++)
        {
            exposure[j + 1] += exposure[j];
            bool isCertain = exposure[j] == 0;
            certainBefore[j + 1] = certainBefore[j] + (isCertain ? 1 : 0);
            cumulative[j + 1] = cumulative[j] + (isCertain ? 0 : 1.0 / (cells.Count - j + 1));
        }

        // A row that spans a cell of infinite hazard is sure to fail within it, and adds no term.
        runs =
        [
            .. counts
                .Where(run => certainBefore[run.Key.Last + 1] == certainBefore[run.Key.First])
                .OrderBy(run => run.Key)
                .Select(run => (run.Key.First, run.Key.Last, run.Value)),
        ];
    }

    /// <summary>The estimate, or null if the iteration reached its cap.</summary>
    public static RiskTable? Of(RowStore rows, CancellationToken cancellation)
    {
        if (LifeTable.From(rows)?.Curve() is { } fromLifeTable)
            return fromLifeTable;
        return KaplanMeier.Suits(rows) ? KaplanMeier.Of(rows) : new Turnbull(rows).Solve(cancellation);
    }

    /// <summary>The point just after which a row's lifetimes begin.</summary>
    private static double Opening(in Observation row) =>
        row.Kind == ObservationKind.Failure
            ? Math.BitDecrement(row.Lower)
            : Math.Max(row.Lower, row.Entry ?? row.Lower);

    private static int After(double[] ends, double time) =>
        Array.BinarySearch(ends, time) switch
        {
            >= 0 and int found => found + 1,
            int absent => ~absent,
        };

    /// <summary>
    /// A cell runs from an opening to a closing end with no other between. An entry age closes one too.
    /// </summary>
    private void FindCells(Observation[] rows)
    {
        List<(double Time, bool Opens, double Shown)> marks = [];
        foreach (Observation row in rows)
        {
            marks.Add((Opening(row), true, row.Kind == ObservationKind.Failure ? row.Lower : Opening(row)));
            if (double.IsFinite(row.Upper))
                marks.Add((row.Upper, false, row.Upper));
            if (row.Entry is double entry)
                marks.Add((entry, false, entry));
        }

        marks.Sort();
        for (int i = 1; i < marks.Count; i++)
        {
            if (marks[i - 1].Opens && !marks[i].Opens)
                cells.Add((marks[i - 1].Shown, marks[i].Time));
        }

        // A cell that only entry ages made, and in which no unit can have failed, carries nothing.
        Observation[] failed = Array.FindAll(rows, row => double.IsFinite(row.Upper));
        SortedCounts openings = new([.. failed.Select(row => (Opening(row), 1.0))]);
        SortedCounts closings = new([.. failed.Select(row => (row.Upper, 1.0))]);
        double covering = 0;
        cells.RemoveAll(cell =>
        {
            covering += openings.Before(cell.End) - closings.Before(cell.End);
            return covering == 0;
        });
    }

    private RiskTable? Solve(CancellationToken cancellation)
    {
        double value = LogLikelihood(cumulative);
        int quiet = 0;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = value;
            StepByEm();
            value = StepByConvexMinorant();
            bool isQuiet = value - before <= 10 * Newton.RoundingNoise(value);
            quiet = isQuiet ? quiet + 1 : 0;
            if (quiet == QuietSteps)
                return ToTable(value);
        }

        return null;
    }

    private double LogLikelihood(double[] sums)
    {
        double total = 0;
        for (int j = 0; j < cells.Count; j++)
            total -= exposure[j] * (sums[j + 1] - sums[j]);
        foreach ((int first, int last, double count) in runs)
            total += count * Lanes.Log1MExp(sums[first] - sums[last + 1]);
        return total;
    }

    /// <summary>
    /// Shares each row's units among its cells, and divides each cell's failures by its units at risk.
    /// </summary>
    private void StepByEm()
    {
        // Both start as differences from cell to cell, and are summed in the second pass.
        double[] share = new double[cells.Count + 1];
        double[] within = new double[cells.Count + 1];
        foreach ((int first, int last, double count) in runs)
        {
            double scaled = count / -Lanes.ExpM1(cumulative[first] - cumulative[last + 1]);
            share[first] += scaled;
            share[last + 1] -= scaled;
            within[first] += count;
            within[last + 1] -= count;
        }

        double[] next = new double[cumulative.Length];
        for (int j = 0; j < cells.Count; j++)
        {
            double hazard = cumulative[j + 1] - cumulative[j];
            double updated = within[j] == 0 ? 0 : hazard * Math.Max(0, share[j]) / (exposure[j] + within[j]);
            next[j + 1] = next[j] + updated;
            share[j + 1] = share[j + 1] + share[j];
            within[j + 1] = within[j + 1] + within[j];
        }

        cumulative = next;
    }

    /// <summary>
    /// A Newton step in the cumulative hazards that ignores their correlations, kept increasing by pooling adjacent
    /// violators.
    /// </summary>
    private double StepByConvexMinorant()
    {
        (double[] slope, double[] curvature) = Derivatives();
        double[] goal = PooledGoal(slope, curvature);
        double value = LogLikelihood(cumulative);
        for (double fraction = 1; fraction > ShortestStep; fraction /= 2)
        {
            double[] trial = fraction == 1 ? goal : PartWayTo(goal, fraction);
            double reached = LogLikelihood(trial);
            if (reached >= value)
            {
                cumulative = trial;
                return reached;
            }
        }

        return value;
    }

    private double[] PartWayTo(double[] goal, double fraction) =>
        [.. cumulative.Zip(goal, (from, to) => (1 - fraction) * from + fraction * to)];

    /// <summary>The log-likelihood's slope in each cumulative hazard, and minus its second derivative.</summary>
    private (double[] Slope, double[] Curvature) Derivatives()
    {
        double[] slope = new double[cumulative.Length];
        double[] curvature = new double[cumulative.Length];
        for (int j = 0; j < cells.Count; j++)
        {
            slope[j] += exposure[j];
            slope[j + 1] -= exposure[j];
        }

        foreach ((int first, int last, double units) in runs)
        {
            double odds = 1 / Lanes.ExpM1(cumulative[last + 1] - cumulative[first]);
            double bend = units * odds * (1 + odds);
            slope[first] -= units * odds;
            slope[last + 1] += units * odds;
            curvature[first] += bend;
            curvature[last + 1] += bend;
        }

        return (slope, curvature);
    }

    /// <summary>The increasing cumulative hazards nearest to where each one's own Newton step would go.</summary>
    private double[] PooledGoal(double[] slope, double[] curvature)
    {
        List<Pool> pools = [];
        for (int j = 1; j < cumulative.Length; j++)
        {
            double weight = curvature[j] + LeastCurvature;
            Pool pool = new(cumulative[j] + slope[j] / weight, weight, 1);

            // A cell of infinite hazard adds nothing to the sum of the finite ones, so its two ends stay level.
            bool tied = exposure[j - 1] == 0;
            while (pools.Count > 0 && (tied || pools[^1].Level >= pool.Level))
            {
                pool = pools[^1].Join(pool);
                pools.RemoveAt(pools.Count - 1);
                tied = false;
            }

            pools.Add(pool);
        }

        double[] goal = new double[cumulative.Length];
        int filled = 1;
        for (int i = 0; i < pools.Count; i++)
        {
            bool isTiedToZero = i == 0 && exposure[0] == 0;
            double level = isTiedToZero ? 0 : Math.Max(0, pools[i].Level);
            goal.AsSpan(filled, pools[i].Length).Fill(level);
            filled += pools[i].Length;
        }

        return goal;
    }

    private RiskTable ToTable(double logLikelihood)
    {
        RiskTable table = new() { LogLikelihood = logLikelihood };
        for (int j = 0; j < cells.Count; j++)
        {
            double hazard = cumulative[j + 1] - cumulative[j];
            bool isNegligible = hazard < NegligibleHazard * cumulative[j + 1] + double.Epsilon;
            if (exposure[j] > 0 && isNegligible)
                continue;

            table.Starts.Add(cells[j].Start);
            table.Ends.Add(cells[j].End);
            table.LogSurvival.Add(exposure[j] > 0 ? -cumulative[j + 1] : double.NegativeInfinity);
            if (exposure[j] == 0)
                break;
        }

        return table;
    }

    /// <summary>Adjacent cumulative hazards that share one level, their weighted mean.</summary>
    private readonly record struct Pool(double Level, double Weight, int Length)
    {
        public Pool Join(Pool later)
        {
            double weight = Weight + later.Weight;
            double level = (Level * Weight + later.Level * later.Weight) / weight;
            return new(level, weight, Length + later.Length);
        }
    }
}
