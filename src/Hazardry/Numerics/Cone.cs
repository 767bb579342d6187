namespace Hazardry;

/// <summary>The directions d that meet some linear constraints, each of the form a·d = 0 or a·d ≥ 0.</summary>
/// <param name="freedom">The dimension of the space that the constraints lie in.</param>
internal sealed class Cone(int freedom)
{
    /// <summary>A constraint that the equalities imply to within this relative error adds nothing.</summary>
    private const double Negligible = 1e-9;

    /// <summary>An orthonormal basis of the equalities.</summary>
    private readonly List<double[]> pinned = [];

    /// <summary>The inequalities, as unit vectors at right angles to the equalities.</summary>
    private readonly List<double[]> bounds = [];

    /// <summary>Whether the equalities alone leave no direction.</summary>
    public bool IsPinned => pinned.Count == freedom;

    /// <summary>Requires normal·d = 0, and uses the normal up. Equalities must come before inequalities.</summary>
    public void Pin(Span<double> normal)
    {
        if (TryReduce(normal))
            pinned.Add(normal.ToArray());
    }

    /// <summary>Requires normal·d ≥ 0, and uses the normal up.</summary>
    public void Bound(Span<double> normal)
    {
        if (TryReduce(normal) && !(bounds.Count > 0 && normal.SequenceEqual(bounds[^1])))
            bounds.Add(normal.ToArray());
    }

    /// <summary>Whether the constraints leave no direction at all, even one along which all are equalities.</summary>
    public bool IsClosed()
    {
        Cone span = new(freedom);
        foreach (double[] normal in pinned.Concat(bounds).TakeWhile(_ => !span.IsPinned))
            span.Pin([.. normal]);
        return span.IsPinned && Direction() is null;
    }

    /// <summary>
    /// A unit direction that meets every constraint, and some inequality strictly; null if there is none.
    /// </summary>
    /// <remarks>
    /// There is none just when the normals cancel with weights that are all positive (Stiemke's theorem). Weights of
    /// at least 1 that come nearest to that are found by Lawson and Hanson's non-negative least squares, and what
    /// fails to cancel is the direction.
    /// </remarks>
    public double[]? Direction()
    {
        if (bounds.Count == 0)
            return null;

        double[] total = new double[bounds[0].Length];
        bounds.ForEach(normal => AddScaled(total, 1, normal));
        List<(double[] Normal, double Weight)> active = [];

        // A few rounds for each dimension are enough. More means that the rest is rounding error, as does a singular
        // solve.
        for (int round = 0; round < 30 * freedom; round++)
        {
            double[] rest = [.. total];
            active.ForEach(bound => AddScaled(rest, bound.Weight, bound.Normal));
            double length = Math.Sqrt(SmallMatrix.Dot(rest, rest));
            double roundingError = 1e-7 + 1e-11 * (bounds.Count + active.Sum(bound => bound.Weight));
            if (length < roundingError)
                return null;

            double[] worst = bounds.MinBy(normal => SmallMatrix.Dot(normal, rest))!;
            if (SmallMatrix.Dot(worst, rest) >= -Negligible * length)
                return Array.ConvertAll(rest, component => component / length);
            active.Add((worst, 0));
            if (!TryReweigh(active, total))
                return null;
        }
        return null;
    }

    /// <summary>Moves toward the least squares weights, dropping any that would turn negative on the way.</summary>
    private static bool TryReweigh(List<(double[] Normal, double Weight)> active, double[] total)
    {
        while (active.Count > 0)
        {
            double[] products = [.. active.SelectMany(a => active.Select(b => SmallMatrix.Dot(a.Normal, b.Normal)))];
            double[] goal = [.. active.Select(bound => -SmallMatrix.Dot(bound.Normal, total))];
            if (!SmallMatrix.TrySolve(products, goal))
                return false;

            double share = 1;
            int blocking = -1;
            for (int i = 0; i < goal.Length; i++)
            {
                double untilZero = active[i].Weight / (active[i].Weight - goal[i]);
                if (goal[i] < 0 && untilZero < share)
                {
                    share = untilZero;
                    blocking = i;
                }
            }

            for (int i = 0; i < goal.Length; i++)
                active[i] = (active[i].Normal, double.Lerp(active[i].Weight, goal[i], share));
            if (blocking < 0)
                break;
            active.RemoveAt(blocking);
        }
        return true;
    }

    private static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>Takes the equalities out of a normal and makes it a unit vector; false if nothing is left.</summary>
    private bool TryReduce(Span<double> normal)
    {
        double least = Negligible * Negligible * SmallMatrix.Dot(normal, normal);
        double square = 0;

        // The second pass takes out the rounding error of the first.
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (double[] equality in pinned)
                AddScaled(normal, -SmallMatrix.Dot(equality, normal), equality);
            square = SmallMatrix.Dot(normal, normal);
            if (!(square > least))
                return false;
        }

        foreach (ref double component in normal)
            component /= Math.Sqrt(square);
        return true;
    }
}
