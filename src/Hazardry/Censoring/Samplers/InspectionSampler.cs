namespace Hazardry;

/// <summary>Draws the counts that fail and are withdrawn at each inspection, and no ages.</summary>
internal sealed class InspectionSampler(InspectionPlan plan, Distribution life, long units) : TestSampler
{
    /// <summary>The probability that a unit running at one inspection has failed by the next.</summary>
    private readonly double[] risks = Risks(plan.Times, life);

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

    private static double[] Risks(double[] times, Distribution life)
    {
        double[] risks = new double[times.Length];
        double before = 0;
        for (int i = 0; i < times.Length; i++)
        {
            double level = life.LogSurvival(times[i]);
            risks[i] = level > double.NegativeInfinity ? -Lanes.ExpM1(level - before) : 1;
            before = level;
        }

        return risks;
    }
}
