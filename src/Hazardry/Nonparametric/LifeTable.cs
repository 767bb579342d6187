namespace Hazardry;

/// <summary>Data in which every unit follows one schedule of inspections: failures between consecutive ones, withdrawals at them.</summary>
internal sealed class LifeTable
{
    private LifeTable(double[] times) =>
        (Times, Failures, Withdrawn) = (times, new double[times.Length], new double[times.Length]);

    public double[] Times { get; }

    /// <summary>The failures found at each time, since the one before.</summary>
    public double[] Failures { get; }

    public double[] Withdrawn { get; }

    /// <summary>Of those withdrawn at the last time, the units that outlived the table: the last row of them.</summary>
    private double Outlived { get; set; }

    /// <summary>The table, or null if the rows do not form one.</summary>
    public static LifeTable? From(RowStore rows)
    {
        if (rows.Failures.Length > 0 || rows.IsTruncated || rows.FailedUnits == 0)
            return null;

        LifeTable table = new([
            .. rows.InOrder()
                .SelectMany(row => new[] { row.Lower, row.Upper })
                .Where(double.IsFinite)
                .Distinct()
                .Order(),
        ]);
        foreach (Observation row in rows.InOrder())
        {
            bool survived = row.Kind == ObservationKind.RightCensored;
            int at = Array.BinarySearch(table.Times, survived ? row.Lower : row.Upper);

            // "Failed by" the first inspection may also follow a table's own start at zero.
            if (
                !survived
                && row.Lower != table.StartOf(at)
                && !(row.Kind == ObservationKind.LeftCensored && table.StartOf(at) == 0 && at == 1)
            )
            {
                return null;
            }

            (survived ? table.Withdrawn : table.Failures)[at] += row.Count;
            table.Outlived = survived && at == table.Times.Length - 1 ? row.Count : table.Outlived;
        }

        return table;
    }

    /// <summary>The actuarial estimate exposes those withdrawn for half of their interval; otherwise they are exposed for all of it.</summary>
    public RiskTable Curve(bool actuarial)
    {
        RiskTable table = new();
        double running = Failures.Sum() + Withdrawn.Sum();
        for (int i = 0; i < Times.Length; i++)
        {
            double leaving = Withdrawn[i] - (i == Times.Length - 1 ? Outlived : 0);
            if (Failures[i] > 0 || (actuarial && i > 0))
                table.Add(StartOf(i), Times[i], running - (actuarial ? leaving / 2 : 0), Failures[i]);
            running -= Failures[i] + Withdrawn[i];
        }

        return table;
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

    private double StartOf(int interval) => interval == 0 ? double.NegativeInfinity : Times[interval - 1];
}
