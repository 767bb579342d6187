namespace Hazardry;

/// <summary>The lognormal distribution, F(t) = Φ((ln t − mu)/sigma).</summary>
/// <param name="mu">The mean of the natural logarithm of life.</param>
/// <param name="sigma">The standard deviation of the natural logarithm of life.</param>
public sealed class Lognormal(double mu, double sigma) : FamilyDistribution(Definition, mu, sigma)
{
    /// <summary>The mean of the natural logarithm of life.</summary>
    public double Mu => Parameters[0];

    /// <summary>The standard deviation of the natural logarithm of life.</summary>
    public double Sigma => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "lognormal",
            new LognormalFormulas(),
            [new("mu", ParameterRole.LogTime), new("sigma", ParameterRole.Exponential)],
            values => new Lognormal(values[0], values[1])
        );
}

internal sealed class LognormalFormulas : NormalFormulas
{
    public override bool IsPositive => true;

    public override double MeanOffset(double s) => 0.5 * Math.Exp(2 * s);

    public override double ResidualLife(double offset, double s)
    {
        // The mean life of survivors over their age is a ratio of normal hazards, h(z)/h(z − σ).
        double sigma = Math.Exp(s);
        double z = offset / sigma;
        if (sigma > 0.01 * Math.Max(1, z))
            return Lanes.ExpM1(LogHazard(z).Value.ToScalar() - LogHazard(z - sigma).Value.ToScalar());

        // Over so short a step the two logs would cancel, so integrate their slope by three-point Gauss-Legendre.
        double middle = z - sigma / 2;
        double reach = sigma * Math.Sqrt(0.15);
        Vec slope =
            (LogHazard(middle - reach).Slope + LogHazard(middle + reach).Slope) * (5.0 / 18)
            + LogHazard(middle).Slope * (4.0 / 9);
        return Lanes.ExpM1(sigma * slope.ToScalar());
    }

    private static LaneCurve LogHazard(double z) => StandardNormal.LogHazard(new(z));
}
