namespace Hazardry;

/// <summary>
/// Data in which every unit follows one schedule of inspections: failures between consecutive ones, withdrawals at
/// them.
/// </summary>
internal sealed class LifeTable
{
    private LifeTable(double[] times)
    {
        Times = times;
        Failures = new double[times.Length];
        Withdrawn = new double[times.Length];
    }

    public double[] Times { get; }

    /// <summary>The failures found at each time, since the one before.</summary>
    public double[] Failures { get; }

    public double[] Withdrawn { get; }

    /// <summary>
    /// Whether any unit left at an inspection before the last. Leaving at the table's start exposes a unit to nothing.
    /// </summary>
    public bool HasEarlyWithdrawals => Withdrawn.SkipLast(1).Skip(Failures[0] == 0 ? 1 : 0).Any(units => units > 0);

    /// <summary>The table, or null if the rows do not form one.</summary>
    public static LifeTable? From(RowStore rows)
    {
        if (rows.Failures.Length > 0 || rows.IsTruncated || rows.FailedUnits == 0)
            return null;

        IEnumerable<double> ends = rows.InOrder().SelectMany(row => new[] { row.Lower, row.Upper });
        LifeTable table = new([.. ends.Where(double.IsFinite).Distinct().Order()]);
        foreach (Observation row in rows.InOrder())
        {
            bool survived = row.Kind == ObservationKind.RightCensored;
            int at = Array.BinarySearch(table.Times, survived ? row.Lower : row.Upper);
            if (!survived && !table.SpansOneInterval(row, at))
                return null;

            double[] column = survived ? table.Withdrawn : table.Failures;
            column[at] += row.Count;
        }

        return table;
    }

    /// <summary>
    /// The maximum likelihood estimate, in which a unit withdrawn at an inspection was exposed all the way to it.
    /// </summary>
    public RiskTable Curve() => Curve(new double[Times.Length], withEmptyIntervals: false);

    /// <summary>
    /// The actuarial estimate, in which a unit withdrawn within an interval was exposed for half of it.
    /// </summary>
    /// <param name="withdrawnWithin">
    /// Such units, by the end of their interval. If none is listed, all withdrawals are taken as such.
    /// </param>
    public RiskTable ActuarialCurve(IReadOnlyDictionary<double, long> withdrawnWithin)
    {
        double[] halfExposed =
            withdrawnWithin.Count == 0
                ? [.. Withdrawn]
                : Array.ConvertAll(Times, time => (double)withdrawnWithin.GetValueOrDefault(time));

        // A table that does not list its survivors apart counts them among its last withdrawals.
        if (halfExposed[^1] == Withdrawn[^1])
            halfExposed[^1] = 0;
        return Curve(halfExposed, withEmptyIntervals: true);
    }

    /// <summary>The inspection plan with the withdrawal probabilities that the table shows.</summary>
    public InspectionPlan ToPlan()
    {
        double running = Failures.Sum() + Withdrawn.Sum();
        double[] chances = new double[Times.Length - 1];
        for (int i = 0; i < chances.Length; i++)
        {
            chances[i] = Withdrawn[i] / (running - Failures[i]);
            running -= Failures[i] + Withdrawn[i];
        }

        return new(Times, chances);
    }

    private RiskTable Curve(double[] halfExposed, bool withEmptyIntervals)
    {
        RiskTable table = new();
        double running = Failures.Sum() + Withdrawn.Sum();
        for (int i = 0; i < Times.Length; i++)
        {
            if (Failures[i] > 0 || (withEmptyIntervals && i > 0))
                table.Add(StartOf(i), Times[i], running - halfExposed[i] / 2, Failures[i]);
            running -= Failures[i] + Withdrawn[i];
        }

        return table;
    }

    private bool SpansOneInterval(in Observation row, int interval)
    {
        // "Failed by" the first inspection may also follow a table's own start at zero.
        bool isFirstAfterZero = interval == 1 && Times[0] == 0;
        return row.Lower == StartOf(interval) || (isFirstAfterZero && row.Kind == ObservationKind.LeftCensored);
    }

    private double StartOf(int interval) => interval == 0 ? double.NegativeInfinity : Times[interval - 1];
}
