namespace Hazardry;

/// <summary>The family z = (x − m)/e^s of a standard distribution.</summary>
internal readonly struct LocationScaleKernel<T>(double m, double s) : IKernel<LocationScaleKernel<T>>
    where T : struct, IStandardDistribution
{
    private readonly Vec location = new(m);
    private readonly Vec logScale = new(s);
    private readonly Vec precision = new(Math.Exp(-s));

    public static LocationScaleKernel<T> At(double m, double s) => new(m, s);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneJet LogDensity(Vec x)
    {
        Vec z = (x - location) * precision;
        return PerUnitOfAxis(Chain(T.LogDensity(z), z));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneJet LogSurvival(Vec x)
    {
        Vec z = (x - location) * precision;
        return Chain(T.LogSurvival(z), z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneJet LogCdf(Vec x)
    {
        Vec z = (x - location) * precision;
        return Chain(T.LogCdf(z), z);
    }

    public LaneJet LogHazard(Vec x)
    {
        Vec z = (x - location) * precision;
        return PerUnitOfAxis(Chain(T.LogHazard(z), z));
    }

    public Vec Quantile(Vec logProbability, Tail tail) => location + T.Quantile(logProbability, tail) / precision;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneJet Chain(in LaneCurve curve, Vec z)
    {
        Vec cross = Vector.MultiplyAddEstimate(curve.Bend, z, curve.Slope);
        Vec descent = -curve.Slope;
        return new(
            curve.Value,
            descent * precision,
            descent * z,
            curve.Bend * precision * precision,
            cross * precision,
            cross * z
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneJet PerUnitOfAxis(in LaneJet jet) =>
        new(jet.Value - logScale, jet.M, jet.S - Vec.One, jet.MM, jet.MS, jet.SS);
}
