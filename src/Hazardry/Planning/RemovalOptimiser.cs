namespace Hazardry;

/// <summary>
/// Searches the ways of sharing the survivors' removal among the failures, and keeps the best few that it meets.
/// </summary>
internal sealed class RemovalOptimiser(
    FamilyDistribution life,
    int units,
    int failures,
    PlanCriterion criterion,
    double maxDuration,
    CancellationToken cancellation
)
{
    private const int PlansKept = 5;

    /// <summary>Steps of the recursion, each a few nanoseconds, that a search may take.</summary>
    private const double Budget = 4e8;

    private readonly OrderStatistics table = new(life, units, double.PositiveInfinity);
    private readonly Func<WorkingInformation, double> score = criterion.For(life);
    private readonly double spread = life.Quantile(0.75) - life.Quantile(0.25);
    private readonly double[] scratch = new double[failures];
    private readonly List<(double Score, int[] Removals)> best = [];

    public long Evaluated { get; private set; }

    public IEnumerable<int[]> Best => best.Select(plan => plan.Removals);

    public bool CanTryEveryPlan => Math.Exp(Binomial.LogChoose(units - 1, failures - 1)) <= MostEvaluations;

    private double MostEvaluations => Budget / ((double)units * (failures + 4));

    public void TryEveryPlan()
    {
        // Counts like an odometer, from all removed at the first failure to all at the last.
        int[] removals = AllAt(0);
        while (true)
        {
            Evaluate(removals);
            int from = removals.AsSpan(..^1).LastIndexOfAnyExcept(0);
            if (from < 0)
                return;

            int carried = removals[^1] + 1;
            (removals[^1], removals[from]) = (0, removals[from] - 1);
            removals[from + 1] = carried;
        }
    }

    /// <summary>
    /// Descends from plans that remove everything at one failure, where optima usually are, by moving units between
    /// failures.
    /// </summary>
    public void SearchLocally()
    {
        int stride = (int)Math.Ceiling(failures / Math.Max(2, MostEvaluations / 4));
        int[][] starts =
        [
            AllAt(failures - 1),
            .. Enumerable.Range(0, failures - 1).Where(at => at % stride == 0).Select(AllAt),
            .. BestSplit(),
        ];
        foreach (
            int[] start in starts
                .Select(plan => (Plan: plan, Value: Evaluate(plan)))
                .OrderBy(start => start.Value)
                .Select(start => start.Plan)
                .ToArray()
        )
        {
            Descend(start, pairs: false);
        }

        // Against a limit on duration, a gain often needs two moves that offset each other.
        foreach (int[] leader in Best.ToArray())
            Descend([.. leader], pairs: true);
    }

    private int[] AllAt(int failure) => Split(failure, 0);

    /// <summary>Keeps some survivors to the last failure, and removes the rest at an earlier one.</summary>
    private int[] Split(int failure, int kept)
    {
        int[] plan = new int[failures];
        plan[^1] = kept;
        plan[failure] += units - failures - kept;
        return plan;
    }

    /// <summary>
    /// The best split that just meets the limit, closing in on its failure from a coarse grid. In a large test single
    /// moves would use up the budget long before they got there.
    /// </summary>
    private IEnumerable<int[]> BestSplit()
    {
        Dictionary<int, (int[] Plan, (double, double) Value)> tried = [];
        int leader = -1;
        for (
            int step = (failures + 2) / 4, centre = 2 * step;
            step > 0;
            (step, centre) = (step == 1 ? 0 : (step + 1) / 2, leader)
        )
        {
            foreach (
                int failure in ((int[])[0, -1, 1, -2, 2]).Select(offset =>
                    Math.Clamp(centre + offset * step, 0, failures - 2)
                )
            )
            {
                if (tried.ContainsKey(failure) || Evaluated + Math.Log2(units) > 4 * MostEvaluations)
                    continue;

                bool Fits(long kept) => Evaluate(Split(failure, (int)kept)).Overrun == 0;
                int[] plan = Split(
                    failure,
                    double.IsFinite(maxDuration) ? (int)Planner.FirstWhere(0, units - failures, Fits) : 0
                );
                tried[failure] = (plan, Evaluate(plan));
                leader = tried.MinBy(split => split.Value.Value).Key;
            }
        }

        return leader < 0 ? [] : [tried[leader].Plan];
    }

    private void Descend(int[] plan, bool pairs)
    {
        (double Overrun, double Score) value = Evaluate(plan);
        for (int[]? better = plan; better is not null; )
        {
            plan = better;
            better = null;
            foreach (
                int[] next in (
                    pairs ? Neighbours(plan).SelectMany(near => Neighbours(near).Prepend(near)) : Neighbours(plan)
                ).TakeWhile(_ => Evaluated < MostEvaluations)
            )
            {
                if (Evaluate(next) is (double, double) found && found.CompareTo(value) < 0)
                {
                    better = next;
                    value = found;
                }
            }
        }
    }

    /// <summary>The plans one move away: 1, 2, 3, 4, 8, 16, … or all of one failure's removals go to another.</summary>
    private IEnumerable<int[]> Neighbours(int[] plan)
    {
        for (int from = 0; from < failures; from++)
        {
            for (
                int amount = plan[from];
                amount > 0;
                amount = amount <= 4 ? amount - 1 : 1 << BitOperations.Log2((uint)amount - 1)
            )
            {
                foreach (int to in Enumerable.Range(0, failures).Where(to => to != from))
                {
                    int[] moved = [.. plan];
                    (moved[from], moved[to]) = (moved[from] - amount, moved[to] + amount);
                    yield return moved;
                }
            }
        }
    }

    /// <summary>How far a plan overruns the limit, then its score: the order in which plans are compared.</summary>
    private (double Overrun, double Score) Evaluate(int[] removals)
    {
        cancellation.ThrowIfCancellationRequested();
        Evaluated++;
        (WorkingInformation information, _, double duration) = table.Under(removals, scratch);
        double overrun = duration > maxDuration ? duration - maxDuration : 0;
        double value = score(information);

        // Plans that tie but for rounding, as all of an exponential's do, are ranked by their duration.
        value += 1e-11 * value * Math.Atan(duration / spread);
        if (
            overrun == 0
            && (best.Count < PlansKept || value < best[^1].Score)
            && !best.Exists(kept => kept.Removals.AsSpan().SequenceEqual(removals))
        )
        {
            best.Insert(best.Count(kept => kept.Score <= value), (value, [.. removals]));
            if (best.Count > PlansKept)
                best.RemoveAt(PlansKept);
        }

        return (overrun, value);
    }
}
