namespace Hazardry;

/// <summary>
/// The nonparametric curve of rounded times, with each drop spread over the lifetimes that it stands for. Units that
/// entered or left part of the way through a step are at risk for its failures in that proportion.
/// </summary>
internal sealed class RoundedCurve(Rounding rounding, double stop)
{
    private readonly RowStore rows = new();

    /// <summary>
    /// The fraction of a unit that is owed to the risk sets, since only whole units can be put in them.
    /// </summary>
    private double carried = 0.5;

    /// <summary>The curve, or null if Turnbull's iteration reached its cap.</summary>
    public static RiskTable? Of(RowStore recorded, Rounding rounding, CancellationToken cancellation)
    {
        double stop = rounding.Stop(recorded);
        RoundedCurve apportioned = new(rounding, stop);
        foreach (Observation row in recorded.InOrder())
            apportioned.AddByEntry(row);

        RiskTable? curve = Turnbull.Of(apportioned.rows, cancellation);
        for (int step = 0; step < curve?.Count; step++)
        {
            if (curve.Starts[step] != curve.Ends[step])
                continue;

            (double lower, double upper) = rounding.Lifetimes(rounding.Grid.Nearest(curve.Ends[step]), null, stop);
            curve.Starts[step] = lower;
            curve.Ends[step] = upper;
        }

        return curve;
    }

    private void AddByEntry(in Observation row)
    {
        if (row.Entry is not double entry || entry == 0 || !rounding.IsTimed(entry))
        {
            AddByExit(row);
            return;
        }

        (long point, double missed) = rounding.Locate(entry);
        double time = rounding.Point(point);
        if (row.Lower <= time)
        {
            AddByExit(row);
            return;
        }

        long exposed = Apportion(row.Count, 1 - missed);
        AddByExit(new(row.Lower, row.Upper, exposed, Math.BitDecrement(time)));
        AddByExit(new(row.Lower, row.Upper, row.Count - exposed, time));
    }

    private void AddByExit(in Observation row)
    {
        if (row.Kind != ObservationKind.RightCensored || !rounding.IsTimed(row.Lower))
        {
            rows.Add(row);
            return;
        }

        double exit = rounding.Exit(row);
        (long point, double share) = rounding.Locate(exit);
        double time = rounding.Point(point);
        long exposed = Apportion(row.Count, exit == stop ? 1 : share);
        double entry = row.Entry ?? double.NegativeInfinity;
        rows.Add(new(Math.Max(entry, time), row.Upper, exposed, row.Entry));
        rows.Add(new(Math.Max(entry, Math.BitDecrement(time)), row.Upper, row.Count - exposed, row.Entry));
    }

    private long Apportion(long units, double share)
    {
        carried += units * share;
        long whole = Math.Min((long)carried, units);
        carried -= whole;
        return whole;
    }
}
