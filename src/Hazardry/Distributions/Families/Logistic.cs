namespace Hazardry;

/// <summary>The logistic distribution, F(t) = 1/(1 + exp(−(t − mu)/sigma)), on the whole line.</summary>
/// <param name="mu">The mean and median.</param>
/// <param name="sigma">The scale; the standard deviation is π·sigma/√3.</param>
public sealed class Logistic(double mu, double sigma) : FamilyDistribution(Definition, mu, sigma)
{
    /// <summary>The mean and median.</summary>
    public double Mu => Parameters[0];

    /// <summary>The scale; the standard deviation is π·sigma/√3.</summary>
    public double Sigma => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "logistic",
            new LogisticFormulas(),
            [new("mu", ParameterRole.Time), new("sigma", ParameterRole.Exponential)],
            values => new Logistic(values[0], values[1])
        );
}

internal sealed class LogisticFormulas : LocationScaleFormulas<StandardLogistic>
{
    public override bool IsPositive => false;

    public override double MeanOffset(double s) => 0;

    // −σ·ln F/S, which is σ once S is negligible.
    public override double ResidualLife(double offset, double s)
    {
        double z = offset * Math.Exp(-s);
        LaneCurve logCdf = StandardLogistic.LogCdf(new(z));
        return Math.Exp(s) * (z > -Lanes.LogNegligible ? 1 : -logCdf.Value.ToScalar() / logCdf.Slope.ToScalar());
    }
}
