namespace Hazardry;

/// <summary>The generalized exponential distribution of Gupta and Kundu, F(t) = (1 − exp(−rate·t))^shape.</summary>
/// <param name="shape">The shape, often α: the hazard rises with age when it is above 1.</param>
/// <param name="rate">The rate, often λ, which the hazard approaches at great ages.</param>
public sealed class GeneralizedExponential(double shape, double rate) : FamilyDistribution(Definition, shape, rate)
{
    /// <summary>The shape, often α: the hazard rises with age when it is above 1.</summary>
    public double Shape => Parameters[0];

    /// <summary>The rate, often λ, which the hazard approaches at great ages.</summary>
    public double Rate => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "genexp",
            new GeneralizedExponentialFormulas(),
            [new("shape", ParameterRole.Exponential), new("rate", ParameterRole.Rate)],
            values => new GeneralizedExponential(values[0], values[1])
        );
}

internal sealed class GeneralizedExponentialFormulas : ShapeRateFormulas<GeneralizedExponentialKernel>
{
    protected override double SteepestStart => 600;

    protected override double SteepestShape => 700;

    public override double MeanOffset(double s) => Math.Log(GammaFunctions.Harmonic(Math.Exp(s)));

    public override double ResidualLife(double offset, double s)
    {
        double y = Math.Exp(offset);
        if (y > Math.Max(s, 0) - Lanes.LogNegligible)
            return 1 / y;

        // There is no closed form, so average the quantiles of the survivors.
        TanhSinhRule rule = TanhSinhRule.Fine;
        GeneralizedExponentialKernel kernel = new(0, s);
        Vec logSurvival = kernel.LogSurvival(new(offset)).Value;
        Vec sum = Vec.Zero;
        for (int i = 0; i < rule.Length; i += Vec.Count)
        {
            sum +=
                new Vec(rule.Weights, i)
                * (Lanes.Exp(kernel.Quantile(logSurvival + new Vec(rule.LogRests, i), Tail.Upper)) - new Vec(y));
        }

        return Vector.Sum(sum) / y;
    }

    public override (double M, double S) Resolution(double s) => (1 / Math.Max(1, s), 1);
}
