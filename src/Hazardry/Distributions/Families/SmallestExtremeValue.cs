namespace Hazardry;

/// <summary>
/// The smallest extreme value distribution, F(t) = 1 − exp(−exp((t − mu)/sigma)): that of the logarithm of a Weibull
/// life.
/// </summary>
/// <param name="mu">The location, by which 63.2% fail.</param>
/// <param name="sigma">The scale.</param>
public sealed class SmallestExtremeValue(double mu, double sigma) : FamilyDistribution(Definition, mu, sigma)
{
    /// <summary>The location, by which 63.2% fail.</summary>
    public double Mu => Parameters[0];

    /// <summary>The scale.</summary>
    public double Sigma => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "sev",
            new SmallestExtremeValueFormulas(),
            [new("mu", ParameterRole.Time), new("sigma", ParameterRole.Exponential)],
            values => new SmallestExtremeValue(values[0], values[1])
        );
}

internal sealed class SmallestExtremeValueFormulas : LocationScaleFormulas<StandardExtremeValue>
{
    private const double VanishingLogShape = -60;

    public override bool IsPositive => false;

    public override double MeanOffset(double s) => -GammaFunctions.Euler * Math.Exp(s);

    // σ·e^H·E₁(H) with H = e^z; the exponential integral is the incomplete gamma function of a vanishing shape.
    public override double ResidualLife(double offset, double s)
    {
        double z = offset * Math.Exp(-s);
        return z < Lanes.LogNegligible
            ? MeanOffset(s) - offset
            : Math.Exp(s - GammaKernel.At(0, VanishingLogShape).LogHazard(new(z)).Value.ToScalar());
    }
}
