namespace Hazardry;

/// <summary>The Weibull distribution, F(t) = 1 − exp(−(t/scale)^shape).</summary>
/// <param name="shape">The shape, often β: the hazard rises with age when it is above 1.</param>
/// <param name="scale">The characteristic life, often η, by which 63.2% fail.</param>
public sealed class Weibull(double shape, double scale) : FamilyDistribution(Definition, shape, scale)
{
    /// <summary>The shape, often β: the hazard rises with age when it is above 1.</summary>
    public double Shape => Parameters[0];

    /// <summary>The characteristic life, often η, by which 63.2% fail.</summary>
    public double Scale => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "weibull",
            new WeibullFormulas(),
            [new("shape", ParameterRole.InverseExponential), new("scale", ParameterRole.Time)],
            values => new Weibull(values[0], values[1])
        );
}

internal class WeibullFormulas : LocationScaleFormulas<StandardExtremeValue>
{
    public override bool IsPositive => true;

    public override double MeanOffset(double s) => GammaFunctions.LogGamma1P(Math.Exp(s));

    // σ·t·e^H·H^−σ·Γ(σ, H) with H = e^z, and all after σ·t is the reciprocal of a gamma hazard.
    public override double ResidualLife(double offset, double s) =>
        Math.Exp(s - GammaKernel.At(0, s).LogHazard(new(offset * Math.Exp(-s))).Value.ToScalar());

    public override double HazardAtZero(double s) => PowerLawHazardAtZero(Math.Exp(-s));
}
