namespace Hazardry;

/// <summary>
/// n·∫ (F̂ − F)²/(F(1 − F)) dF, from the earliest entry to the last unit still at risk. For a complete sample it is the
/// usual A². Where F̂ drops within an interval it follows the model's shape across it, so that grouping alone adds
/// nothing.
/// </summary>
internal sealed class AndersonDarling
{
    /// <summary>
    /// A drop that is this much larger than the model's is taken as a jump, since its integral would cancel.
    /// </summary>
    private const double SteepestSlope = 1e4;

    private readonly Distribution model;
    private readonly double logSurvivalAtEntry;

    /// <summary>The model's log survival where the integral has got to, and the curve's survival there.</summary>
    private double reached;
    private double empirical = 1;
    private double units;
    private double total;

    private AndersonDarling(Distribution model, RowStore rows)
    {
        this.model = model;
        units = rows.Units;
        if (rows.IsTruncated)
            logSurvivalAtEntry = model.LogSurvival(rows.InOrder().Min(row => row.Entry ?? double.NegativeInfinity));
    }

    /// <summary>The statistic.</summary>
    /// <param name="model">The fit.</param>
    /// <param name="curve">The nonparametric curve.</param>
    /// <param name="rows">The data of both.</param>
    /// <param name="weighByRisk">
    /// Whether n gives way to the size of the complete sample that would have as many at risk at each age.
    /// </param>
    public static double Of(Distribution model, RiskTable curve, RowStore rows, bool weighByRisk = false)
    {
        AndersonDarling integral = new(model, rows);
        foreach ((double from, double to, int step) in Drops(curve, rows))
        {
            if (weighByRisk && curve.AtRisk.Count > 0 && integral.empirical > 0)
                integral.units = curve.AtRisk[step] / integral.empirical;

            double start = integral.LogSurvival(from);
            integral.Advance(start, integral.empirical);
            integral.Advance(from == to ? start : integral.LogSurvival(to), Math.Exp(curve.LogSurvival[step]));
        }

        double last = integral.empirical == 0 ? double.NegativeInfinity : integral.LogSurvival(rows.Latest);
        integral.Advance(last, integral.empirical);
        return integral.total;
    }

    /// <summary>
    /// An entry age can split the interval in which some failures were found, and the curve's share on each side of it
    /// is mostly noise. Such a drop is carried on to the end of the interval.
    /// </summary>
    private static IEnumerable<(double From, double To, int LastStep)> Drops(RiskTable curve, RowStore rows)
    {
        bool maySplit = rows.IsTruncated && !KaplanMeier.Suits(rows);
        Observation[] grouped = maySplit ? [.. rows.InOrder().Where(IsGrouped)] : [];
        HashSet<double?> entries = maySplit ? [.. rows.InOrder().Select(row => row.Entry)] : [];
        double[] inspections = [.. grouped.Select(row => row.Upper).Order()];
        for (int step = 0; step < curve.Count; step++)
        {
            double from = curve.Starts[step];
            double to = curve.Ends[step];
            int found = Array.BinarySearch(inspections, to);
            bool endsAtAnEntryAlone = from < to && found < 0 && entries.Contains(to);
            if (endsAtAnEntryAlone && ~found < inspections.Length)
                to = NextKnownAge(curve, step, inspections[~found]);
            while (step + 1 < curve.Count && curve.Ends[step + 1] <= to)
                step++;
            yield return (from, to, step);
        }
    }

    private static bool IsGrouped(Observation row) =>
        row.Kind is ObservationKind.LeftCensored or ObservationKind.IntervalCensored;

    /// <summary>The next inspection, or the next timed failure if that comes first.</summary>
    private static double NextKnownAge(RiskTable curve, int step, double inspection)
    {
        for (int later = step + 1; later < curve.Count && curve.Ends[later] < inspection; later++)
        {
            if (curve.Starts[later] == curve.Ends[later])
                return Math.BitDecrement(curve.Ends[later]);
        }

        return inspection;
    }

    private double LogSurvival(double time) => model.LogSurvival(time) - logSurvivalAtEntry;

    /// <summary>
    /// Integrates on to the model's log survival <paramref name="to"/>, while the curve falls to
    /// <paramref name="empiricalThen"/>.
    /// </summary>
    private void Advance(double to, double empiricalThen)
    {
        if (to < reached)
        {
            double width = Math.Exp(reached) * -Lanes.ExpM1(to - reached);
            double drop = empirical - empiricalThen;
            double slope = drop < SteepestSlope * width ? drop / width : 0;

            // The gap between the curves is linear in the model's survival. These are its values at survivals of 0 and
            // 1.
            double gapAtZero = empirical - slope * Math.Exp(reached);
            double gapAtOne = empirical - 1 - slope * Lanes.ExpM1(reached);
            if (gapAtZero != 0 && !(empiricalThen == 0 && double.IsInfinity(to)))
                total += units * gapAtZero * gapAtZero * (reached - to);
            if (gapAtOne != 0)
                total += units * gapAtOne * gapAtOne * (LogFailed(to) - LogFailed(reached));
            total -= units * (slope - 1) * (slope - 1) * width;
            reached = to;
        }

        empirical = empiricalThen;
    }

    /// <summary>It stays finite for a failure at the earliest entry, where the model has had no time for any.</summary>
    private static double LogFailed(double logSurvival) => Lanes.Log1MExp(Math.Min(logSurvival, -double.Epsilon));
}
