using static Hazardry.Lanes;

namespace Hazardry;

/// <summary>The logistic distribution, S(z) = 1/(1 + e^z).</summary>
internal readonly struct StandardLogistic : IStandardDistribution
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneCurve LogDensity(Vec z)
    {
        LaneCurve survival = LogSurvival(z);
        return new(z + survival.Value * 2, Vec.One + survival.Slope * 2, survival.Bend * 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneCurve LogSurvival(Vec z)
    {
        Mask upper = Above(z, 0);
        Vec odds = Exp(-Vector.Abs(z));
        Vec larger = Vec.One / (Vec.One + odds);
        Vec smaller = odds * larger;
        return new(-Log1P(odds) - Select(upper, z, Vec.Zero), -Select(upper, larger, smaller), -larger * smaller);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneCurve LogCdf(Vec z) => LogSurvival(-z).Mirrored();

    public static LaneCurve LogHazard(Vec z) => LogCdf(z);

    public static Vec Quantile(Vec logProbability, Tail tail)
    {
        Vec logOdds = logProbability - Log1MExp(logProbability);
        return tail == Tail.Lower ? logOdds : -logOdds;
    }
}
