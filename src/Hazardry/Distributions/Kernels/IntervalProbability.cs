using static Hazardry.Lanes;

namespace Hazardry;

/// <summary>The log probability of an interval, for any kernel.</summary>
internal static class IntervalProbability
{
    /// <summary>
    /// When the log tails at the two ends are closer than this, their difference has lost too many digits.
    /// </summary>
    private const double NarrowGap = 0.02;

    private const double GaussOffset = 0.3872983346207417;

    /// <summary>
    /// ln(F(upper) − F(lower)). The width comes separately because upper − lower may have lost its digits.
    /// </summary>
    public static LaneJet Log<TKernel>(in TKernel kernel, Vec lower, Vec upper, Vec width)
        where TKernel : struct, IKernel<TKernel>
    {
        LaneJet whole = kernel.LogSurvival(lower);
        LaneJet beyond = default;
        Mask fromBelow = Above(whole.Value, -Ln2);
        if (!All(fromBelow))
            beyond = kernel.LogSurvival(upper);
        if (Any(fromBelow))
        {
            whole = LaneJet.Select(fromBelow, kernel.LogCdf(upper), whole);
            beyond = LaneJet.Select(fromBelow, kernel.LogCdf(lower), beyond);
        }

        LaneJet gap = beyond - whole;
        LaneJet wide = LaneJet.Select(
            Vector.Equals(whole.Value, Of(double.NegativeInfinity)),
            whole,
            whole + gap.Complement()
        );
        Mask narrow = Above(gap.Value, -NarrowGap);
        return Any(narrow) ? LaneJet.Select(narrow, ByQuadrature(kernel, lower + width * 0.5, width), wide) : wide;
    }

    /// <summary>Three-point Gauss-Legendre, relative to the density at the middle.</summary>
    private static LaneJet ByQuadrature<TKernel>(in TKernel kernel, Vec middle, Vec width)
        where TKernel : struct, IKernel<TKernel>
    {
        LaneJet centre = kernel.LogDensity(middle);
        LaneJet mean = new LaneJet(Of(4.0 / 9), default, default, default, default, default)
            .Plus(Of(5.0 / 18), Exponential(kernel.LogDensity(middle - width * GaussOffset) - centre))
            .Plus(Of(5.0 / 18), Exponential(kernel.LogDensity(middle + width * GaussOffset) - centre));
        Vec inverse = Vec.One / mean.Value;
        return centre + mean.Through(Vector.Log(mean.Value * width), inverse, -inverse * inverse);
    }

    private static LaneJet Exponential(in LaneJet jet)
    {
        Vec value = Exp(jet.Value);
        return jet.Through(value, value, value);
    }
}
