namespace Hazardry;

/// <summary>
/// Draws the records of tests, one after another, without allocating. One thread may use it at a time.
/// </summary>
internal abstract class TestSampler
{
    /// <summary>
    /// Refills <paramref name="rows"/> and returns the stop; NaN if a lifetime overflowed or underflowed.
    /// </summary>
    public abstract double Draw(ref RandomStream random, RowStore rows);
}

/// <summary>
/// Draws only the failures that a plan can see. With n units running, the log survival falls to the next failure by a
/// standard exponential over n, whatever the distribution; the ages follow in one vector pass at the end.
/// </summary>
internal abstract class OrderedSampler(Distribution life) : TestSampler
{
    private readonly bool positive = life.IsPositive;
    private double[] values = new double[64];
    private int count;

    protected int Count => count;

    protected static double Next(ref RandomStream random, double logSurvival, long running) =>
        logSurvival + Math.Log(random.NextUniform()) / running;

    protected void Keep(double logSurvival)
    {
        if (count == values.Length)
            Array.Resize(ref values, 2 * count);
        values[count++] = logSurvival;
    }

    /// <summary>Turns what was kept into ages, and starts again.</summary>
    protected Span<double> TakeAges()
    {
        Span<double> padded = values.AsSpan(0, Lanes.Padded(count));
        Span<double> ages = padded[..count];
        padded[count..].Fill(-1);
        life.TimesAt(padded);

        // Rounding must not reorder failures that are all but tied.
        for (int i = 1; i < ages.Length; i++)
            ages[i] = ages[i] < ages[i - 1] ? ages[i - 1] : ages[i];
        count = 0;
        return ages;
    }

    /// <summary>Refills the rows with failures no later than the stop; false if one is not a valid lifetime.</summary>
    protected bool TryStart(RowStore rows, Span<double> ages, double stop)
    {
        rows.Clear();
        for (int i = ages.Length - 1; i >= 0 && ages[i] > stop; i--)
            ages[i] = stop;
        if (!ages.IsEmpty && !(double.IsFinite(ages[0] + ages[^1]) && (ages[0] > 0 || !positive)))
            return false;

        rows.AddSortedFailures(ages);
        return true;
    }
}

internal sealed class StoppingSampler(StoppingPlan plan, Distribution life, long units) : OrderedSampler(life)
{
    private readonly long r = plan.R(units);
    private readonly double atEarliest = life.LogSurvival(plan.Earliest);
    private readonly double atLatest = life.LogSurvival(plan.Latest);

    public override double Draw(ref RandomStream random, RowStore rows)
    {
        bool beyondLatest = false;
        bool beyondEarliest = false;
        for (double level = 0; Count < units; )
        {
            level = Next(ref random, level, units - Count);
            if (Count >= plan.K && (level < atLatest || (Count >= r && level < atEarliest)))
                break;
            beyondLatest = level < atLatest;
            beyondEarliest = level < atEarliest;
            Keep(level);
        }

        // Which part of the rule stopped the test was settled in log survival, so that rounding an age cannot change
        // it.
        Span<double> ages = TakeAges();
        double limit =
            beyondLatest ? double.PositiveInfinity
            : beyondEarliest ? plan.Latest
            : plan.Earliest;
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

internal sealed class ProgressiveSampler(ProgressivePlan plan, Distribution life) : OrderedSampler(life)
{
    private readonly int[] removals = [.. plan.Removals];
    private readonly double atLimit = life.LogSurvival(plan.TimeLimit);

    public override double Draw(ref RandomStream random, RowStore rows)
    {
        long running = plan.Units!.Value;
        for (double level = 0; Count < removals.Length && (level = Next(ref random, level, running)) >= atLimit; )
        {
            running -= 1 + removals[Count];
            Keep(level);
        }

        Span<double> ages = TakeAges();
        if (!TryStart(rows, ages, plan.TimeLimit))
            return double.NaN;

        plan.AddSurvivors(ages, 0, rows);
        return ages.Length == removals.Length ? ages[^1] : plan.TimeLimit;
    }
}

internal sealed class InspectionSampler(InspectionPlan plan, Distribution life, long units) : TestSampler
{
    /// <summary>The probability that a unit running at one inspection has failed by the next.</summary>
    private readonly double[] risks =
    [
        .. plan.Times.Select(
            (time, i) =>
                life.LogSurvival(time) is > double.NegativeInfinity and double level
                    ? -Lanes.ExpM1(level - (i == 0 ? 0 : life.LogSurvival(plan.Times[i - 1])))
                    : 1
        ),
    ];

    public override double Draw(ref RandomStream random, RowStore rows)
    {
        rows.Clear();
        long running = units;
        for (int i = 0; running > 0; i++)
        {
            long failed = random.NextBinomial(running, risks[i]);
            long withdrawn = random.NextBinomial(running - failed, plan.Withdrawals[i]);
            rows.Add(plan.FoundFailed(i, failed));
            rows.Add(new(plan.Times[i], double.PositiveInfinity, withdrawn, null));
            running -= failed + withdrawn;
        }

        return rows.Latest;
    }
}
