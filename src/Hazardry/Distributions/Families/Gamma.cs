namespace Hazardry;

/// <summary>The gamma distribution, F(t) = P(shape, rate·t).</summary>
/// <param name="shape">The shape: the hazard rises with age when it is above 1.</param>
/// <param name="rate">The rate, which the hazard approaches at great ages.</param>
public sealed class Gamma(double shape, double rate) : FamilyDistribution(Definition, shape, rate)
{
    /// <summary>The shape: the hazard rises with age when it is above 1.</summary>
    public double Shape => Parameters[0];

    /// <summary>The rate, which the hazard approaches at great ages.</summary>
    public double Rate => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "gamma",
            new GammaFormulas(),
            [new("shape", ParameterRole.Exponential), new("rate", ParameterRole.Rate)],
            values => new Gamma(values[0], values[1])
        );
}

internal sealed class GammaFormulas : ShapeRateFormulas<GammaKernel>
{
    protected override double SteepestStart => 30;

    public override double MeanOffset(double s) => s;

    // The rate times the residual life is a − y + hazard, which is also the slope of the log hazard.
    public override double ResidualLife(double offset, double s) =>
        -At(Term.Hazard, offset, 0, s).M * Math.Exp(-offset);

    public override (double M, double S) Resolution(double s) => s > 0 ? (Math.Exp(-s / 2), Math.Exp(-s / 2)) : (1, 1);

    public override (double Centre, double HalfWidth)? SufficientPair(in Jet meanScore, double m, double s)
    {
        // The mean of ln y and the log of the mean of y, both less ln a; for two points the gap between them is ln
        // cosh(half width).
        double shape = Math.Exp(s);
        double meanLog = meanScore.S / shape - GammaFunctions.LogMinusDigamma(shape);
        double gap = Math.Max(0, Lanes.Log1P(meanScore.M / shape) - meanLog);
        return (m + s + meanLog, gap + Lanes.Log1P(Math.Sqrt(-Lanes.ExpM1(-2 * gap))));
    }

    protected override Vec RoughQuantiles(Vec logSurvivals, double s) =>
        GammaKernel.RoughQuantile(Lanes.Log1MExp(logSurvivals), StandardNormal.Quantile(logSurvivals, Tail.Upper), s);
}
