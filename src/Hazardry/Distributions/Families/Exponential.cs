namespace Hazardry;

/// <summary>The exponential distribution, F(t) = 1 − exp(−rate·t): a constant hazard.</summary>
/// <param name="rate">The hazard, which is the reciprocal of the mean life.</param>
public sealed class Exponential(double rate) : FamilyDistribution(Definition, rate)
{
    /// <summary>The hazard, which is the reciprocal of the mean life.</summary>
    public double Rate => Parameters[0];

    internal static Family Definition { get; } =
        Family.Define(
            "exponential",
            new ExponentialFormulas(),
            [new("rate", ParameterRole.Rate)],
            values => new Exponential(values[0])
        );
}

/// <summary>The Weibull with s held at zero.</summary>
internal sealed class ExponentialFormulas : WeibullFormulas
{
    public override (double Centre, double HalfWidth)? SufficientPair(in Jet meanScore, double m, double s) =>
        (m + Lanes.Log1P(meanScore.M), 0);
}
