using System.Runtime.InteropServices;

namespace Hazardry;

/// <summary>
/// A start for any family in two passes and without sorting: a rough extreme value fit gives two points of the
/// distribution function among the failures, and the family is drawn through them.
/// </summary>
internal static class StartingValues
{
    /// <summary>No row starts further above the mean failure than this many scales, so nothing overflows.</summary>
    private const double FarthestRow = 25;

    /// <summary>Beyond this relative change of scale, two terms of a series do not give the exposure.</summary>
    private const double LongestStep = 0.4;

    /// <summary>Fills in whichever of m and s is NaN.</summary>
    public static void Complete(AxisData data, FamilyFormulas formulas, Span<double> point)
    {
        if (!double.IsNaN(point[0] + point[1]))
            return;

        (Anchor early, Anchor late, double latest) = Anchors(data);
        bool shapeGiven = !double.IsNaN(point[1]);
        if (!shapeGiven)
            point[1] = formulas.ShapeThrough(early, late);
        if (!double.IsNaN(point[0]))
            return;

        // A given shape may be far steeper than the data, and must not leave the latest row deep in the tail.
        point[0] = formulas.LocationThrough(late, point[1]);
        if (shapeGiven)
            point[0] = Math.Max(point[0], formulas.LocationThrough(new(latest, -10), point[1]));
    }

    private static (Anchor Early, Anchor Late, double Latest) Anchors(AxisData data)
    {
        Vec sum = Vec.Zero;
        Vec squares = Vec.Zero;
        AddMoments(data.Exact, ref sum, ref squares);
        AddMoments(data.Left, ref sum, ref squares);
        TermColumn intervals = data.Intervals;
        for (int i = 0; i < intervals.Count; i += Vec.Count)
        {
            Vec width = new(intervals.Widths[i..]);
            Vec middle = new Vec(intervals.X[i..]) + width * 0.5;
            Vec weight = new(intervals.Weights[i..]);
            sum = sum + weight * middle;
            squares = squares + weight * (middle * middle + width * width / 12);
        }

        double mean = Vector.Sum(sum) / data.FailedUnits;
        double variance = Math.Max(0, Vector.Sum(squares) / data.FailedUnits - mean * mean);
        Vec excess = Vec.Zero;
        for (int i = 0; i < data.Right.Count; i += Vec.Count)
        {
            excess +=
                new Vec(data.Right.Weights[i..])
                * Vector.MaxNative(new Vec(data.Right.X[i..]) - new Vec(mean), Vec.Zero);
        }

        // The scale is 0.78 standard deviations for complete data, and the survivors' lead over the failures when few
        // fail.
        double lead = Vector.Sum(excess) / data.Units;
        double latest = double.IsFinite(data.LatestAlive) ? Math.Max(mean, data.Axis.Position(data.LatestAlive)) : mean;
        double scale = Math.Max(Math.Sqrt(0.6 * variance + 0.5 * lead * lead), (latest - mean) / FarthestRow);
        scale = scale > 0 ? scale : 1;

        double exposure = 0;
        Vec first = Vec.Zero;
        Vec second = Vec.Zero;
        foreach (TermColumn column in data.Columns)
        {
            double part = column.Count == 0 ? 0 : Exposure(column, mean, scale, ref first, ref second);
            exposure += column == data.Entries ? Math.Max(part, -0.999 * exposure) : part;
        }

        double hazardAtMean = data.FailedUnits / exposure;
        if (data.Left.Count + intervals.Count + data.Entries.Count == 0)
        {
            // The same pass holds a Newton step on the extreme value profile likelihood of the scale, which saves an
            // iteration.
            double centre = Vector.Sum(first) / exposure;
            double spread = Math.Max(0, Vector.Sum(second) / exposure - centre * centre);
            double step = (1 - centre) / (1 + spread);
            if (Math.Abs(step) < LongestStep)
            {
                scale = scale / (1 + step);
                hazardAtMean = hazardAtMean * Math.Exp(-step * (centre + 0.5 * step * spread));
            }
        }

        return (new(mean - scale, -hazardAtMean / Math.E), new(mean + scale, -hazardAtMean * Math.E), latest);
    }

    private static void AddMoments(TermColumn column, ref Vec sum, ref Vec squares)
    {
        ReadOnlySpan<Vec> x = MemoryMarshal.Cast<double, Vec>(column.X);
        ReadOnlySpan<Vec> weights = MemoryMarshal.Cast<double, Vec>(column.Weights);
        Vec first = sum;
        Vec second = squares;
        for (int i = 0; i < x.Length; i++)
        {
            first = first + weights[i] * x[i];
            second = second + weights[i] * x[i] * x[i];
        }
        sum = first;
        squares = second;
    }

    /// <summary>
    /// The extreme value cumulative hazard that the rows have lived through, relative to that at the mean, and its
    /// moments in z.
    /// </summary>
    private static double Exposure(TermColumn column, double mean, double scale, ref Vec first, ref Vec second)
    {
        ReadOnlySpan<Vec> x = MemoryMarshal.Cast<double, Vec>(column.X);
        ReadOnlySpan<Vec> weights = MemoryMarshal.Cast<double, Vec>(column.Weights);
        Vec total = Vec.Zero;
        Vec byZ = first;
        Vec byZSquared = second;
        Vec precision = new(1 / scale);
        for (int i = 0; i < x.Length; i++)
        {
            // A unit that failed by or within some time lived only part of the way there.
            Vec z = (x[i] - new Vec(mean)) * precision;
            if (column.Term == Term.Interval)
                z += new Vec(column.Widths[(i * Vec.Count)..]) * precision * 0.5;
            if (column.Term is Term.Cdf or Term.Interval)
                z = Vector.MinNative(z, Vec.One);
            Vec hazard = weights[i] * Lanes.Exp(z);
            total = total + hazard;
            byZ = byZ + hazard * z;
            byZSquared = byZSquared + hazard * z * z;
        }

        first = byZ;
        second = byZSquared;
        return Vector.Sum(total) * (column.Term == Term.Cdf ? 0.5 : 1);
    }
}
