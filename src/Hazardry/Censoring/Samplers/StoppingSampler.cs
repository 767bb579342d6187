namespace Hazardry;

/// <summary>Draws failures in order until the plan's rule stops the test.</summary>
internal sealed class StoppingSampler(StoppingPlan plan, Distribution life, long units) : OrderedSampler(life)
{
    private readonly long r = plan.R(units);
    private readonly double atEarliest = life.LogSurvival(plan.Earliest);
    private readonly double atLatest = life.LogSurvival(plan.Latest);

    public override double Draw(ref RandomStream random, RowStore rows)
    {
        bool beyondLatest = false;
        bool beyondEarliest = false;
        double level = 0;
        while (Count < units)
        {
            level = Next(ref random, level, units - Count);
            bool isPastStop = level < atLatest || (Count >= r && level < atEarliest);
            if (Count >= plan.K && isPastStop)
                break;
            beyondLatest = level < atLatest;
            beyondEarliest = level < atEarliest;
            Keep(level);
        }

        // Which part of the rule stopped the test was settled in log survival, so that rounding an age cannot change
        // it.
        Span<double> ages = TakeAges();
        double limit = beyondEarliest ? plan.Latest : plan.Earliest;
        if (beyondLatest)
            limit = double.PositiveInfinity;
        if (!TryStart(rows, ages, limit))
            return double.NaN;

        double stop = plan.Stop(Failure(ages, plan.K), Failure(ages, r), Failure(ages, units));
        rows.Add(new(stop, double.PositiveInfinity, units - ages.Length, null));
        return stop;
    }

    private static double Failure(ReadOnlySpan<double> ages, long rank)
    {
        if (rank == 0)
            return double.NegativeInfinity;
        if (rank <= ages.Length)
            return ages[(int)rank - 1];
        return double.PositiveInfinity;
    }
}
