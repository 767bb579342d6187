namespace Hazardry;

/// <summary>
/// Turnbull's nonparametric maximum likelihood estimate. Only the innermost intervals can carry probability, and in
/// their hazards λ the log-likelihood, −Σ exposure·λ + Σ count·ln(1 − exp(−sum of λ within the row)), is concave even
/// under truncation. EM steps alternate with iterative convex minorant steps, which reach hazards of exactly zero.
/// </summary>
internal sealed class Turnbull
{
    private const int MaxIterations = 5000;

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
                counts[(first, After(ends, row.Upper) - 1)] =
                    counts.GetValueOrDefault((first, After(ends, row.Upper) - 1)) + row.Count;
            }
        }

        int[] certainBefore = new int[cells.Count + 1];
        cumulative = new double[cells.Count + 1];
        for (int j = 0; j < cells.Count; j++)
        {
            exposure[j + 1] += exposure[j];
            certainBefore[j + 1] = certainBefore[j] + (exposure[j] == 0 ? 1 : 0);
            cumulative[j + 1] = cumulative[j] + (exposure[j] == 0 ? 0 : 1.0 / (cells.Count - j + 1));
        }

        runs =
        [
            .. counts
                .Where(run => certainBefore[run.Key.Last + 1] == certainBefore[run.Key.First])
                .OrderBy(run => run.Key)
                .Select(run => (run.Key.First, run.Key.Last, run.Value)),
        ];
    }

    /// <summary>The estimate, or null if the iteration reached its cap.</summary>
    public static RiskTable? Of(RowStore rows, CancellationToken cancellation) =>
        LifeTable.From(rows)?.Curve()
        ?? (KaplanMeier.Suits(rows) ? KaplanMeier.Of(rows) : new Turnbull(rows).Solve(cancellation));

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
        SortedCounts openings = new([
            .. rows.Where(row => double.IsFinite(row.Upper)).Select(row => (Opening(row), 1.0)),
        ]);
        SortedCounts closings = new([.. rows.Where(row => double.IsFinite(row.Upper)).Select(row => (row.Upper, 1.0))]);
        double covering = 0;
        cells.RemoveAll(cell => (covering += openings.Before(cell.End) - closings.Before(cell.End)) == 0);
    }

    private RiskTable? Solve(CancellationToken cancellation)
    {
        double value = LogLikelihood(cumulative);
        for (int iteration = 0, quiet = 0; iteration < MaxIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = value;
            StepByEm();
            value = StepByConvexMinorant();
            quiet = value - before <= 10 * Newton.RoundingNoise(value) ? quiet + 1 : 0;
            if (quiet == 3)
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
        double[] share = new double[cells.Count + 1];
        double[] within = new double[cells.Count + 1];
        foreach ((int first, int last, double count) in runs)
        {
            double scaled = count / -Lanes.ExpM1(cumulative[first] - cumulative[last + 1]);
            (share[first], share[last + 1], within[first], within[last + 1]) = (
                share[first] + scaled,
                share[last + 1] - scaled,
                within[first] + count,
                within[last + 1] - count
            );
        }

        double[] next = new double[cumulative.Length];
        for (int j = 0; j < cells.Count; j++)
        {
            next[j + 1] =
                next[j]
                + (
                    within[j] == 0
                        ? 0
                        : (cumulative[j + 1] - cumulative[j]) * Math.Max(0, share[j]) / (exposure[j] + within[j])
                );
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
        int count = cumulative.Length;
        double[] slope = new double[count];
        double[] curvature = new double[count];
        for (int j = 0; j < cells.Count; j++)
            (slope[j], slope[j + 1]) = (slope[j] + exposure[j], slope[j + 1] - exposure[j]);
        foreach ((int first, int last, double units) in runs)
        {
            double odds = 1 / Lanes.ExpM1(cumulative[last + 1] - cumulative[first]);
            double bend = units * odds * (1 + odds);
            (slope[first], slope[last + 1], curvature[first], curvature[last + 1]) = (
                slope[first] - units * odds,
                slope[last + 1] + units * odds,
                curvature[first] + bend,
                curvature[last + 1] + bend
            );
        }

        List<(double Level, double Weight, int Length)> pools = [];
        for (int j = 1; j < count; j++)
        {
            double weight = curvature[j] + 1e-6;
            (double Level, double Weight, int Length) pool = (cumulative[j] + slope[j] / weight, weight, 1);
            for (
                bool tied = exposure[j - 1] == 0;
                pools.Count > 0 && (tied || pools[^1].Level >= pool.Level);
                tied = false
            )
            {
                (double level, double earlier, int length) = pools[^1];
                pool = (
                    (level * earlier + pool.Level * pool.Weight) / (earlier + pool.Weight),
                    earlier + pool.Weight,
                    length + pool.Length
                );
                pools.RemoveAt(pools.Count - 1);
            }

            pools.Add(pool);
        }

        double[] goal =
        [
            0,
            .. pools.SelectMany(
                (pool, i) => Enumerable.Repeat(i == 0 && exposure[0] == 0 ? 0 : Math.Max(0, pool.Level), pool.Length)
            ),
        ];
        double value = LogLikelihood(cumulative);
        for (double fraction = 1; fraction > 1e-3; fraction /= 2)
        {
            double[] trial =
                fraction == 1 ? goal : [.. cumulative.Zip(goal, (from, to) => (1 - fraction) * from + fraction * to)];
            if (LogLikelihood(trial) is double improved && improved >= value)
            {
                cumulative = trial;
                return improved;
            }
        }

        return value;
    }

    private RiskTable ToTable(double logLikelihood)
    {
        RiskTable table = new() { LogLikelihood = logLikelihood };
        for (int j = 0; j < cells.Count; j++)
        {
            if (exposure[j] > 0 && cumulative[j + 1] - cumulative[j] < 1e-13 * cumulative[j + 1] + double.Epsilon)
                continue;

            table.Starts.Add(cells[j].Start);
            table.Ends.Add(cells[j].End);
            table.LogSurvival.Add(exposure[j] > 0 ? -cumulative[j + 1] : double.NegativeInfinity);
            if (exposure[j] == 0)
                break;
        }

        return table;
    }
}
