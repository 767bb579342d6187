using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>
/// The deterministic starts of a mixture search. Each new component is drawn through a window of the data's rough
/// distribution.
/// </summary>
internal sealed class MixtureStarts(SearchData data, FamilyFormulas formulas, double? knownLogShape)
{
    private const int PartitionsPerCut = 16;

    private static ReadOnlySpan<int> Primes => [2, 3, 5, 7, 11, 13, 17, 19, 23];

    /// <summary>
    /// Starts with one more component than <paramref name="smaller"/>, the best point found with fewer.
    /// </summary>
    public List<double[]> From(double[] smaller)
    {
        int count = smaller.Length / Stride + 1;
        List<double[]> starts = [];

        // Components side by side, cut at evenly scattered fractions of the failures.
        for (int index = 1; index < PartitionsPerCut * Math.Min(count - 1, 3); index++)
            starts.Add(SideBySide(count, index));

        // What was found before, with one more component in a narrow, a middling or a wide window.
        double[] before = Normalised(smaller);
        foreach (double width in (ReadOnlySpan<double>)[0.04, 0.15, 0.5])
        {
            int places = width < 0.5 ? 8 : 3;
            for (int place = 0; place < places; place++)
            {
                double from = (1 - width) * place / (places - 1);
                starts.Add([.. before, .. Through(from, from + width, withSurvivors: false)]);
            }
        }

        starts.Add([.. before, .. Through(0.7, 1, withSurvivors: true)]);

        // What was found before, with one component split by age or by spread.
        for (int k = 0; k < count - 1; k++)
        {
            starts.Add(Split(before, k, 1, 0));
            if (knownLogShape is null)
                starts.Add(Split(before, k, 0, 0.7));
        }

        return starts;
    }

    /// <summary>
    /// Replaces a component by two of half the weight, whose medians and log shapes lie either side of its own.
    /// </summary>
    public double[] Split(double[] point, int component, double quartilesApart, double shapeApart)
    {
        double m = point[Stride * component];
        double s = point[Stride * component + 1];
        double[] split = [.. point, 0, 0, 0];
        foreach ((int at, int side) in (ReadOnlySpan<(int, int)>)[(Stride * component, -1), (point.Length, 1)])
        {
            double median = formulas.Quantile(Math.Log(0.5 + 0.25 * side * quartilesApart), Tail.Lower, m, s);
            double shape = s + side * shapeApart;
            split[at] = formulas.LocationThrough(new(median, -Lanes.Ln2), shape);
            split[at + 1] = shape;
            split[at + LogitSlot] = point[Stride * component + LogitSlot] - Lanes.Ln2;
        }

        return split;
    }

    /// <summary>The start whose cuts are one point of a Halton sequence, drawn toward both ends of the data.</summary>
    private double[] SideBySide(int count, int index)
    {
        double[] cuts = new double[count + 1];
        for (int cut = 1; cut < count; cut++)
            cuts[cut] = Math.Pow(double.SinPi(0.5 * Halton(index, Primes[cut - 1])), 2);
        cuts[count] = 1;
        Array.Sort(cuts);

        List<double> start = [];
        for (int k = 0; k < count; k++)
            start.AddRange(Through(cuts[k], cuts[k + 1], withSurvivors: k == count - 1));
        return [.. start];
    }

    private static double Halton(int index, int prime)
    {
        double value = 0;
        for (double place = 1.0 / prime; index > 0; index /= prime, place /= prime)
            value += index % prime * place;
        return value;
    }

    private static double[] Normalised(double[] point)
    {
        double[] logWeights = new double[point.Length / Stride];
        LogWeights(point, logWeights);
        return [.. point.Select((value, i) => i % Stride == LogitSlot ? logWeights[i / Stride] : value)];
    }

    /// <summary>
    /// A component for the failures between two fractions of them, and perhaps for all that outlive the data.
    /// </summary>
    private double[] Through(double from, double to, bool withSurvivors)
    {
        double width = Math.Max(to - from, 1e-3) * data.Reach;
        double weight = withSurvivors ? Math.Max(width, 1 - from * data.Reach) : width;
        Anchor early = At(0.2);
        Anchor late = At(0.8);
        double s = knownLogShape ?? formulas.ShapeThrough(early, late);
        return [formulas.LocationThrough(At(0.5), s), s, Math.Log(weight)];

        Anchor At(double fraction) =>
            new(data.PositionAt(from * data.Reach + fraction * width), Lanes.Log1P(-fraction * width / weight));
    }
}
