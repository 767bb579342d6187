namespace Hazardry;

/// <summary>
/// Elementary functions over vector lanes. The runtime's <c>ExpM1</c> and <c>LogP1</c> return 0 at 1e-17, and its
/// vector <c>Exp</c> is a call that spills every accumulator of the loop around it, so these are written here.
/// </summary>
internal static class Lanes
{
    public const double Ln2 = 0.6931471805599453;

    /// <summary>Below this logarithm a probability p and −ln(1 − p) are the same double.</summary>
    public const double LogNegligible = -37;

    private const double Ln2High = 0.693147180369123816490;
    private const double Ln2Low = 1.90821492927058770002e-10;
    private const double SeriesRadius = 0.3465;

    // Adding 1.5·2^52 rounds to a whole number and leaves it in the low bits; 2046 is twice the exponent's bias.
    private const double RoundingShift = 6755399441055744.0 + 2046;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Of(double value) => new(value);

    /// <summary>a·b + c, fused where the processor can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec MulAdd(Vec a, Vec b, Vec c) => Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask Below(Vec x, double limit) => Vector.LessThan(x, new Vec(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask Above(Vec x, double limit) => Vector.GreaterThan(x, new Vec(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Select(Mask mask, Vec whenSet, Vec otherwise) =>
        Vector.ConditionalSelect(mask, whenSet, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Mask mask) => mask != Mask.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(Mask mask) => mask == Mask.AllBitsSet;

    /// <summary>The smallest whole number of vectors' worth of elements that holds <paramref name="length"/>.</summary>
    public static int Padded(int length) => (length + Vec.Count - 1) / Vec.Count * Vec.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Exp(Vec x)
    {
        x = Vector.ConditionalSelect(Vector.GreaterThan(x, new Vec(710)), new Vec(710), x);
        x = Vector.ConditionalSelect(Vector.LessThan(x, new Vec(-746)), new Vec(-746), x);
        Vec shifted = Vector.MultiplyAddEstimate(x, new Vec(1 / Ln2), new Vec(RoundingShift));
        Vec power = shifted - new Vec(RoundingShift);
        Vec r = Vector.MultiplyAddEstimate(
            power,
            new Vec(-Ln2Low),
            Vector.MultiplyAddEstimate(power, new Vec(-Ln2High), x)
        );

        // Two half powers reach the subnormals and infinity without a branch.
        Mask bits = Vector.AsVectorInt64(shifted);
        Mask half = bits >>> 1;
        return (Vec.One + (r + ExpRemainder(r)))
            * Vector.AsVectorDouble(half << 52)
            * Vector.AsVectorDouble((bits - half) << 52);
    }

    /// <summary>e^x − 1, given e^x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec ExpM1(Vec x, Vec exp) =>
        Select(Below(Vector.Abs(x), SeriesRadius), x + ExpRemainder(x), exp - Vec.One);

    /// <summary>e^x − 1 − x, given e^x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec ExpM1MinusX(Vec x, Vec exp) =>
        Select(Below(Vector.Abs(x), SeriesRadius), ExpRemainder(x), exp - Vec.One - x);

    public static double ExpM1(double x) => ExpM1(Of(x), Exp(Of(x))).ToScalar();

    /// <summary>ln(1 + x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Log1P(Vec x)
    {
        Vec sum = Vec.One + x;
        Vec lost = (x - (sum - Vec.One)) / sum;
        return Vector.Log(sum) + Select(Below(Vector.Abs(x), 0.75), lost, Vec.Zero);
    }

    public static double Log1P(double x) => Log1P(Of(x)).ToScalar();

    /// <summary>ln(1 − p), given both p and 1 − p to full relative precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec LogOfRest(Vec p, Vec rest)
    {
        Mask small = Below(p, 0.5);
        Vec rounded = Vec.One - p;
        return Vector.Log(Select(small, rounded, rest)) + Select(small, (Vec.One - rounded - p) / rounded, Vec.Zero);
    }

    /// <summary>ln(1 − e^x) for x ≤ 0: one log tail from the other.</summary>
    public static Vec Log1MExp(Vec x)
    {
        Vec p = Exp(x);
        return LogOfRest(p, -ExpM1(x, p));
    }

    public static double Log1MExp(double x) => Log1MExp(Of(x)).ToScalar();

    /// <summary>ln(e^a + e^b).</summary>
    public static double LogAdd(double a, double b) =>
        a == b ? a + Ln2 : Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));

    /// <summary>e^r − 1 − r for |r| ≤ ln(2)/2, by Taylor's series in Estrin's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec ExpRemainder(Vec r)
    {
        Vec r2 = r * r;
        Vec r4 = r2 * r2;
        Vec low = Vector.MultiplyAddEstimate(
            Vector.MultiplyAddEstimate(new Vec(1.0 / 120), r, new Vec(1.0 / 24)),
            r2,
            Vector.MultiplyAddEstimate(new Vec(1.0 / 6), r, new Vec(1.0 / 2))
        );
        Vec middle = Vector.MultiplyAddEstimate(
            Vector.MultiplyAddEstimate(new Vec(1.0 / 362880), r, new Vec(1.0 / 40320)),
            r2,
            Vector.MultiplyAddEstimate(new Vec(1.0 / 5040), r, new Vec(1.0 / 720))
        );
        Vec high = Vector.MultiplyAddEstimate(
            Vector.MultiplyAddEstimate(new Vec(1.0 / 6227020800), r, new Vec(1.0 / 479001600)),
            r2,
            Vector.MultiplyAddEstimate(new Vec(1.0 / 39916800), r, new Vec(1.0 / 3628800))
        );
        return r2 * Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(high, r4, middle), r4, low);
    }
}
