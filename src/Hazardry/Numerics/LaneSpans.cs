namespace Hazardry;

/// <summary>Arithmetic on whole runs of vectors.</summary>
internal static class LaneSpans
{
    /// <summary>The sum of the products, over every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<Vec> a, ReadOnlySpan<Vec> b)
    {
        // Four running sums, so that no addition waits for the one before it.
        Vec first = Vec.Zero;
        Vec second = Vec.Zero;
        Vec third = Vec.Zero;
        Vec fourth = Vec.Zero;
        while (a.Length >= 4 && b.Length >= 4)
        {
            first = Lanes.MulAdd(a[0], b[0], first);
            second = Lanes.MulAdd(a[1], b[1], second);
            third = Lanes.MulAdd(a[2], b[2], third);
            fourth = Lanes.MulAdd(a[3], b[3], fourth);
            a = a[4..];
            b = b[4..];
        }

        for (int i = 0; i < a.Length; i++)
            first = Lanes.MulAdd(a[i], b[i], first);
        return Vector.Sum(first + second + (third + fourth));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<Vec> target, double factor, ReadOnlySpan<Vec> source)
    {
        Vec lanes = new(factor);
        source = source[..target.Length];
        for (int i = 0; i < target.Length; i++)
            target[i] = Lanes.MulAdd(lanes, source[i], target[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<Vec> a, ReadOnlySpan<Vec> b, Span<Vec> product)
    {
        a = a[..product.Length];
        b = b[..product.Length];
        for (int i = 0; i < product.Length; i++)
            product[i] = a[i] * b[i];
    }

    public static void Scale(Span<Vec> target, double factor)
    {
        foreach (ref Vec value in target)
            value *= factor;
    }

    public static void Subtract(Span<Vec> target, double constant)
    {
        foreach (ref Vec value in target)
            value -= new Vec(constant);
    }
}
