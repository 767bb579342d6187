namespace Hazardry;

/// <summary>
/// The inspections that follow a given one, in one direction of time. A failure between two ages shows that one came
/// straight after the other, so linking the observed intervals end to end retraces each schedule without knowing how
/// many there are.
/// </summary>
internal sealed class InspectionChain
{
    /// <summary>
    /// How many of its last spacings a schedule may skip, where nothing failed, to rejoin the observed intervals.
    /// </summary>
    private const double LongestSkip = 2.5;

    private readonly Dictionary<double, WeightedChoice<double>> next = [];
    private readonly double[] inspections;

    /// <summary>The inspections that no interval leads to, where a schedule may resume.</summary>
    private readonly double[] resumptions;

    private readonly HashSet<double> ends;

    /// <summary>Links the intervals. To go back in time, give every age negated.</summary>
    /// <param name="links">The observed intervals.</param>
    /// <param name="lastSeen">The ages at which a schedule may end.</param>
    /// <param name="areShared">
    /// Whether units share their inspections, so that one unit's interval tells of another's schedule.
    /// </param>
    public InspectionChain(
        IReadOnlyList<(double From, double To, long Count)> links,
        IEnumerable<double> lastSeen,
        bool areShared
    )
    {
        foreach ((double from, double to, long count) in links)
        {
            next.TryAdd(from, new());
            next[from].Add(to, count);
        }

        inspections = [.. next.Keys.Union(links.Select(link => link.To)).Where(double.IsFinite).Order()];
        resumptions = areShared ? [.. next.Keys.Except(links.Select(link => link.To)).Order()] : [];
        ends = areShared ? [.. lastSeen] : [];
    }

    /// <summary>
    /// The inspections on either side of an age, for a unit inspected at <paramref name="start"/>. The later is
    /// infinite if its schedule ends first.
    /// </summary>
    public (double Before, double After) Around(double age, double start, double spacing, ref RandomStream random)
    {
        double before = start;
        while (Following(before, spacing, ref random) is double after)
        {
            if (age <= after)
                return (before, after);

            spacing = after - before;
            before = after;
        }

        // Nothing is known of later inspections, so they keep the last spacing.
        double steps = Math.Max(1, Math.Ceiling((age - before) / spacing));
        return (Snap(before + (steps - 1) * spacing, spacing), Snap(before + steps * spacing, spacing));
    }

    private double? Following(double inspection, double spacing, ref RandomStream random)
    {
        if (next.TryGetValue(inspection, out WeightedChoice<double>? choice))
            return choice.Draw(ref random);

        double regular = Snap(inspection + spacing, spacing);
        if (regular > inspection && next.ContainsKey(regular))
            return regular;

        // An inspection with no link of its own is not among the resumptions.
        int resumption = ~Array.BinarySearch(resumptions, inspection);
        if (resumption < resumptions.Length && resumptions[resumption] - inspection <= LongestSkip * spacing)
            return resumptions[resumption];
        return ends.Contains(inspection) ? double.PositiveInfinity : null;
    }

    /// <summary>
    /// The observed inspection that a computed age misses only by rounding error, or else the age itself.
    /// </summary>
    private double Snap(double age, double spacing)
    {
        double slack = 1e-6 * spacing;
        int found = Array.BinarySearch(inspections, age - slack);
        int first = found >= 0 ? found : ~found;
        return first < inspections.Length && inspections[first] <= age + slack ? inspections[first] : age;
    }
}
