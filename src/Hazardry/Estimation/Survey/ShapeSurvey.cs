namespace Hazardry;

/// <summary>
/// The profile likelihood of the shape over all that it can be: the map on which several maxima, and limits that beat
/// them, can be seen. Slices are close together where shapes are ordinary, and ever further apart beyond.
/// </summary>
internal sealed class ShapeSurvey
{
    /// <summary>The gap between the two central slices.</summary>
    private const double FinestGap = 0.25;

    /// <summary>Beyond about this distance from the centre, each gap is a fixed fraction of the distance.</summary>
    private const double EvenWithin = 2;

    private const int PeakRefinements = 18;

    private readonly Slicer slicer;
    private readonly CancellationToken cancellation;
    private readonly List<Slice> slices = [];

    /// <summary>
    /// A profile that has fallen this far below its best, by a few units for each failure, does not recover.
    /// </summary>
    private readonly double hopelessDrop;

    /// <summary>Surveys the shapes, with one slice at <paramref name="knownGoodShape"/> unless that is NaN.</summary>
    public ShapeSurvey(Slicer slicer, Likelihood likelihood, double knownGoodShape, CancellationToken cancellation)
    {
        this.slicer = slicer;
        this.cancellation = cancellation;
        hopelessDrop = 50 + 3 * likelihood.Data.FailedUnits;
        if (likelihood.Held[1])
        {
            slices.Add(slicer.Cut(knownGoodShape));
            return;
        }

        (double lowest, double centre, double highest) = likelihood.Formulas.ShapesWorthTrying(slicer.Range);
        Walk(centre, highest, firstStep: 0);
        Walk(centre, lowest, firstStep: 1);
        if (!double.IsNaN(knownGoodShape))
            slices.Add(slicer.Cut(knownGoodShape));
        slices.Sort((one, other) => one.S.CompareTo(other.S));
    }

    /// <summary>The slices in order of shape.</summary>
    public IReadOnlyList<Slice> Slices => slices;

    /// <summary>
    /// The higher of the two outermost slices, which stands for the limits of the family; null if there are none.
    /// </summary>
    public Slice? Limit => slices.Count < 2 ? null : new[] { slices[0], slices[^1] }.MaxBy(slice => slice.Height);

    /// <summary>
    /// The slice through each local maximum of the profile. One at <paramref name="settledShape"/> is taken as it is.
    /// </summary>
    public IEnumerable<Slice> Peaks(double settledShape)
    {
        if (slices.Count == 1)
            yield return slices[0];

        for (int i = 1; i < slices.Count - 1; i++)
        {
            Slice slice = slices[i];
            double before = slices[i - 1].Height;
            double after = slices[i + 1].Height;
            bool isHighest = slice.Height >= before && slice.Height > after;
            bool isMoreThanNoise = slice.Height - Math.Min(before, after) > 1e-9 * (1 + Math.Abs(slice.Height));
            if (!isHighest || !isMoreThanNoise)
                continue;

            cancellation.ThrowIfCancellationRequested();
            yield return slice.S == settledShape ? slice : Refine(slices[i - 1].S, slice, slices[i + 1].S);
        }
    }

    private Slice Refine(double low, Slice best, double high) =>
        slicer.Cut(
            GoldenSection.Refine(s => slicer.Cut(s).Height, low, high, (best.S, best.Height), PeakRefinements).At
        );

    private void Walk(double centre, double end, int firstStep)
    {
        double reach = Math.Abs(end - centre);
        double best = double.NegativeInfinity;
        double distance = 0;
        for (int step = firstStep; distance < reach; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            distance = Math.Min(reach, EvenWithin * Math.Sinh(step * FinestGap / EvenWithin));
            Slice slice = slicer.Cut(centre + Math.CopySign(distance, end - centre));
            if (slice.IsCutOff)
            {
                // A slice that is cut off reads too low, and would make a rising ridge look like a peak.
                if (best > double.NegativeInfinity)
                    return;
                continue;
            }

            slices.Add(slice);
            best = Math.Max(best, slice.Height);
            if (slice.Height < best - hopelessDrop)
                return;
        }
    }
}
