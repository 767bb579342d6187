namespace Hazardry;

/// <summary>The normal distribution, F(t) = Φ((t − mu)/sigma), on the whole line.</summary>
/// <param name="mu">The mean.</param>
/// <param name="sigma">The standard deviation.</param>
public sealed class Normal(double mu, double sigma) : FamilyDistribution(Definition, mu, sigma)
{
    /// <summary>The mean.</summary>
    public double Mu => Parameters[0];

    /// <summary>The standard deviation.</summary>
    public double Sigma => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "normal",
            new NormalFormulas(),
            [new("mu", ParameterRole.Time), new("sigma", ParameterRole.Exponential)],
            values => new Normal(values[0], values[1])
        );
}

internal class NormalFormulas : LocationScaleFormulas<StandardNormal>
{
    public override bool IsPositive => false;

    public override double MeanOffset(double s) => 0;

    public override double ResidualLife(double offset, double s) =>
        Math.Exp(s) * StandardNormal.LogHazard(new(offset * Math.Exp(-s))).Slope.ToScalar();

    public override (double Centre, double HalfWidth)? SufficientPair(in Jet meanScore, double m, double s)
    {
        // The scores in m and s are z/σ and z² − 1.
        double sigma = Math.Exp(s);
        double meanZ = sigma * meanScore.M;
        return (m + sigma * meanZ, sigma * Math.Sqrt(Math.Max(0, 1 + meanScore.S - meanZ * meanZ)));
    }
}
