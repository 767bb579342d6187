namespace Hazardry;

/// <summary>
/// How a data set's units were watched, for drawing others like it (the conditional bootstrap of Davison and Hinkley, 1997).
/// A suspended unit keeps its time. A failed one draws a later time from the Kaplan-Meier curve of the suspensions. A unit
/// found failed between inspections is inspected at that spacing throughout. All of this is settled before its new lifetime is drawn.
/// </summary>
internal sealed class CensoringPattern
{
    private readonly RiskTable withdrawals;
    private readonly double[] firstChecks;
    private readonly double[] spacings,
        unitsThroughSpacing;

    public CensoringPattern(RowStore store)
    {
        Rows = [.. store.InOrder()];
        IsOneShot = store.Failures.Length + store.Intervals.Length == 0;
        withdrawals = KaplanMeier.OfWithdrawals(store);
        firstChecks = store.Intervals.Length == 0 ? [.. store.Left.Times.ToArray().Distinct().Order()] : [];
        (double Spacing, double Units)[] watched =
        [
            (0, store.Failures.Units),
            .. Rows.Where(row => row.Kind == ObservationKind.IntervalCensored)
                .Select(row => (row.Upper - row.Lower, (double)row.Count)),
        ];
        double running = 0;
        (spacings, unitsThroughSpacing) = (
            Array.ConvertAll(watched, item => item.Spacing),
            Array.ConvertAll(watched, item => running += item.Units)
        );
    }

    public Observation[] Rows { get; }

    /// <summary>Whether each unit was inspected just once.</summary>
    public bool IsOneShot { get; }

    /// <summary>When a unit that failed by <paramref name="time"/> would have been withdrawn; infinite if never.</summary>
    public double DrawWithdrawal(double time, ref RandomStream random)
    {
        int found = withdrawals.Ends.BinarySearch(time),
            low = found >= 0 ? found : ~found,
            high = withdrawals.Count;
        double level = withdrawals.LogSurvivalBefore(low) + Math.Log(random.NextUniform());
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = withdrawals.LogSurvival[middle] <= level ? (low, middle) : (middle + 1, high);
        }

        return low < withdrawals.Count ? withdrawals.Ends[low] : double.PositiveInfinity;
    }

    /// <summary>The time between a unit's inspections, zero if it is watched throughout: its own, or else a random failed unit's.</summary>
    public double DrawSpacing(in Observation row, ref RandomStream random) =>
        row.Kind is ObservationKind.Failure or ObservationKind.IntervalCensored ? row.Upper - row.Lower
        : spacings.Length == 1 ? 0
        : spacings[
            Array.BinarySearch(unitsThroughSpacing, random.NextUniform() * unitsThroughSpacing[^1]) switch
            {
                >= 0 and int at => at,
                int absent => ~absent,
            }
        ];

    /// <summary>The time before which a unit's failure would not have been timed: its own, or the last such limit below its row.</summary>
    public double FirstCheck(in Observation row) =>
        row.Kind == ObservationKind.LeftCensored
            ? row.Upper
            : Array.BinarySearch(firstChecks, row.Lower) switch
            {
                >= 0 and int at => firstChecks[at],
                -1 => double.NegativeInfinity,
                int absent => firstChecks[~absent - 1],
            };
}

internal sealed class PatternSampler(CensoringPattern pattern, Distribution life) : TestSampler
{
    private readonly List<(int Row, double Exit, double Spacing)> failed = [];
    private readonly double[] atEntry = Array.ConvertAll(pattern.Rows, row =>
        row.Entry is double entry ? life.LogSurvival(entry) : 0
    );
    private readonly double[] atOwnTime = Array.ConvertAll(pattern.Rows, row =>
        pattern.IsOneShot || row.Kind == ObservationKind.RightCensored ? life.LogSurvival(OwnTime(row)) : double.NaN
    );
    private double[] levels = new double[64];

    public override double Draw(ref RandomStream random, RowStore rows)
    {
        rows.Clear();
        failed.Clear();
        for (int i = 0; i < pattern.Rows.Length; i++)
        {
            Observation row = pattern.Rows[i];
            bool exitIsKnown = !double.IsNaN(atOwnTime[i]);
            double risk = exitIsKnown ? -Lanes.ExpM1(atOwnTime[i] - atEntry[i]) : 1;
            long failures = random.NextBinomial(row.Count, risk);
            rows.Add(new(OwnTime(row), double.PositiveInfinity, row.Count - failures, row.Entry));
            if (pattern.IsOneShot)
                rows.Add(new(double.NegativeInfinity, OwnTime(row), failures, row.Entry));
            for (long unit = 0; unit < failures && !pattern.IsOneShot; unit++)
            {
                if (failed.Count == levels.Length)
                    Array.Resize(ref levels, 2 * levels.Length);
                levels[failed.Count] = atEntry[i] + Lanes.Log1P(-risk * random.NextUniform());
                failed.Add(
                    (
                        i,
                        exitIsKnown ? row.Lower : pattern.DrawWithdrawal(row.Upper, ref random),
                        pattern.DrawSpacing(row, ref random)
                    )
                );
            }
        }

        Span<double> ages = levels.AsSpan(0, Lanes.Padded(failed.Count));
        ages[failed.Count..].Fill(-1);
        life.TimesAt(ages);
        for (int i = 0; i < failed.Count; i++)
        {
            if (!double.IsFinite(ages[i]) || (life.IsPositive && ages[i] <= 0))
                return double.NaN;
            rows.Add(Observe(pattern.Rows[failed[i].Row], ages[i], failed[i].Exit, failed[i].Spacing));
        }

        return rows.Latest;
    }

    private static double OwnTime(in Observation row) =>
        row.Kind == ObservationKind.RightCensored ? row.Lower : row.Upper;

    private Observation Observe(in Observation row, double age, double exit, double spacing)
    {
        double earliest = Math.Max(row.Entry ?? double.NegativeInfinity, life.IsPositive ? 0 : double.NegativeInfinity),
            firstCheck = pattern.FirstCheck(row);
        age = Math.Max(age, earliest);
        if (age > exit)
            return new(exit, double.PositiveInfinity, 1, row.Entry);
        if (age <= firstCheck && firstCheck > earliest)
            return new(double.NegativeInfinity, firstCheck, 1, row.Entry);
        if (spacing == 0)
            return new(age, age, 1, row.Entry);

        double upper = OwnTime(row) + Math.Ceiling((age - OwnTime(row)) / spacing) * spacing,
            lower = Math.Max(upper - spacing, earliest);
        return new(lower, Math.Max(lower, Math.Min(upper, exit)), 1, row.Entry);
    }
}
