namespace Hazardry;

/// <summary>
/// Which units were inspected and when, as far as the failures found between two inspections show it.
/// </summary>
internal sealed class InspectionSchedules
{
    private readonly WeightedChoice<Observation> intervals = new();
    private readonly HashSet<double> inspections = [];
    private readonly InspectionChain later;
    private readonly InspectionChain earlier;
    private readonly TimedAges timedAges;

    /// <summary>The share of units that were watched throughout, among others that were inspected.</summary>
    private readonly double watchedShare;

    /// <summary>Reads rows in order of age, of which some must be intervals.</summary>
    public InspectionSchedules(Observation[] rows)
    {
        Observation[] between = Array.FindAll(rows, row => row.Kind == ObservationKind.IntervalCensored);
        foreach (Observation row in between)
        {
            intervals.Add(row, row.Count);
            inspections.UnionWith([row.Lower, row.Upper]);
        }

        int alone = between.GroupBy(row => (row.Lower, row.Upper)).Count(same => same.Sum(row => row.Count) == 1);
        AreMostlyUnseen = alone > intervals.TotalWeight / 2;
        AreShared = inspections.Count <= intervals.TotalWeight;
        IEnumerable<double> suspensions = rows.Where(row => row.Kind == ObservationKind.RightCensored)
            .Select(row => row.Lower);
        later = new([.. between.Select(row => (row.Lower, row.Upper, row.Count))], suspensions, AreShared);

        // A late entrant's first inspection need not be the first of its schedule.
        IEnumerable<Observation> firsts = rows.Where(row => row is { Kind: ObservationKind.LeftCensored, Entry: null });
        earlier = new([.. between.Concat(firsts).Select(row => (-row.Upper, -row.Lower, row.Count))], [], AreShared);

        timedAges = new(rows);
        double timed = rows.Where(row => row.Kind == ObservationKind.Failure).Sum(row => row.Count);
        watchedShare = timedAges.Any ? 0 : timed / (timed + intervals.TotalWeight);
    }

    /// <summary>
    /// Whether most intervals hold a single unit, which suggests that most of those in the schedules were never seen.
    /// </summary>
    public bool AreMostlyUnseen { get; }

    /// <summary>Whether there are so few inspection ages that units must share them.</summary>
    private bool AreShared { get; }

    public bool Includes(double age) => inspections.Contains(age);

    /// <summary>
    /// The ends that would have been recorded, had a row's unit failed at another age: equal if it was being watched,
    /// and with an infinite upper end if its inspections were over.
    /// </summary>
    public (double Lower, double Upper) Around(double age, in Observation row, ref RandomStream random)
    {
        if (timedAges.Contains(age) || IsWatched(row, ref random))
            return (age, age);

        (double lower, double upper, double spacing) = KnownInspections(row, ref random);
        if (age > upper)
            return later.Around(age, upper, spacing, ref random);
        if (age > lower)
            return (lower, upper);

        (double negatedUpper, double negatedLower) = earlier.Around(-age, -lower, spacing, ref random);
        return (-negatedLower, -negatedUpper);
    }

    private bool IsWatched(in Observation row, ref RandomStream random) =>
        row.Kind switch
        {
            _ when watchedShare == 0 => false,
            ObservationKind.Failure => true,
            ObservationKind.IntervalCensored => false,
            ObservationKind.LeftCensored when Includes(row.Upper) => false,
            _ => random.NextUniform() < watchedShare,
        };

    /// <summary>
    /// Two successive inspections of a unit, or one twice, and their spacing. What its row lacks is borrowed from
    /// another unit.
    /// </summary>
    private (double Lower, double Upper, double Spacing) KnownInspections(in Observation row, ref RandomStream random)
    {
        Observation donor = row.Kind == ObservationKind.IntervalCensored ? row : intervals.Draw(ref random);
        double spacing = donor.Upper - donor.Lower;
        double seen = CensoringPattern.OwnTime(row);
        bool hasOneEnd = row.Kind is ObservationKind.LeftCensored or ObservationKind.RightCensored;
        bool wasInspectedThen = Includes(seen) || !(AreShared || timedAges.Any);
        return hasOneEnd && wasInspectedThen ? (seen, seen, spacing) : (donor.Lower, donor.Upper, spacing);
    }
}
