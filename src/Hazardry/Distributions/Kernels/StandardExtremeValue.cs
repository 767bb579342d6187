using static Hazardry.Lanes;

namespace Hazardry;

/// <summary>The smallest extreme value distribution, S(z) = exp(−e^z).</summary>
internal readonly struct StandardExtremeValue : IStandardDistribution
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneCurve LogDensity(Vec z)
    {
        Vec hazard = Exp(z);
        return new(z - hazard, Vec.One - hazard, -hazard);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneCurve LogSurvival(Vec z)
    {
        Vec logSurvival = -Exp(z);
        return new(logSurvival, logSurvival, logSurvival);
    }

    public static LaneCurve LogCdf(Vec z)
    {
        // Survival is already zero at z = 7; going further would only multiply that zero by infinity.
        Vec hazard = Exp(Select(Above(z, 7), Of(7), z));
        Vec survival = Exp(-hazard);
        Vec cdf = -ExpM1(-hazard, survival);
        Mask far = Below(z, LogNegligible);
        Vec slope = Select(far, Vec.One, hazard * survival / cdf);
        Vec bend = Select(far, hazard * -0.5, slope * (Vec.One - hazard - slope));
        return new(Select(far, z, LogOfRest(survival, cdf)), slope, bend);
    }

    public static LaneCurve LogHazard(Vec z) => new(z, Vec.One, Vec.Zero);

    public static Vec Quantile(Vec logProbability, Tail tail) =>
        tail == Tail.Upper
            ? Vector.Log(-logProbability)
            : Select(Below(logProbability, LogNegligible), logProbability, Vector.Log(-Log1MExp(logProbability)));
}
