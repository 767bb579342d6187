namespace Hazardry;

/// <summary>
/// The stretches of age in which every failure was timed, in data that is grouped at some ages and exact at others.
/// There are none if a timed failure lies inside another unit's interval: then it was the units that differed, not the
/// ages.
/// </summary>
internal sealed class TimedAges
{
    private readonly List<double> starts = [];
    private readonly List<double> ends = [];

    public TimedAges(Observation[] rows)
    {
        SortedCounts failures = new([
            .. rows.Where(row => row.Kind == ObservationKind.Failure).Select(row => (row.Lower, (double)row.Count)),
        ]);
        IEnumerable<(double, double)> groups = rows.Where(row =>
                row.Kind is ObservationKind.LeftCensored or ObservationKind.IntervalCensored
            )
            .Select(row => (Math.Max(row.Lower, row.Entry ?? row.Lower), row.Upper))
            .Order()
            .Append((double.MaxValue, double.MaxValue));

        double groupedUntil = double.NegativeInfinity;
        foreach ((double lower, double upper) in groups)
        {
            if (lower > groupedUntil && failures.Through(lower) > 0)
            {
                starts.Add(groupedUntil);
                ends.Add(lower);
            }

            groupedUntil = Math.Max(groupedUntil, upper);
            if (failures.Before(groupedUntil) > 0)
            {
                starts.Clear();
                ends.Clear();
                return;
            }
        }
    }

    public bool Any => ends.Count > 0;

    public bool Contains(double age)
    {
        int found = ends.BinarySearch(age);
        int stretch = found >= 0 ? found : ~found;
        return stretch < ends.Count && age > starts[stretch];
    }
}
