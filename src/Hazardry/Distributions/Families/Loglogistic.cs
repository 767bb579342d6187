namespace Hazardry;

/// <summary>The loglogistic distribution, F(t) = 1/(1 + (t/scale)^−shape).</summary>
/// <param name="shape">The shape; the mean life is finite only when it is above 1.</param>
/// <param name="scale">The median life.</param>
public sealed class Loglogistic(double shape, double scale) : FamilyDistribution(Definition, shape, scale)
{
    /// <summary>The shape; the mean life is finite only when it is above 1.</summary>
    public double Shape => Parameters[0];

    /// <summary>The median life.</summary>
    public double Scale => Parameters[1];

    internal static Family Definition { get; } =
        Family.Define(
            "loglogistic",
            new LoglogisticFormulas(),
            [new("shape", ParameterRole.InverseExponential), new("scale", ParameterRole.Time)],
            values => new Loglogistic(values[0], values[1])
        );
}

internal sealed class LoglogisticFormulas : LocationScaleFormulas<StandardLogistic>
{
    public override bool IsPositive => true;

    // πσ/sin(πσ), with 1 − σ taken from s so that the pole at σ = 1 is approached smoothly.
    public override double MeanOffset(double s) =>
        s < 0 ? s + Math.Log(Math.PI / double.SinPi(Math.Min(Math.Exp(s), -Lanes.ExpM1(s)))) : double.PositiveInfinity;

    public override double ResidualLife(double offset, double s)
    {
        if (s >= 0)
            return double.PositiveInfinity;

        // The area under the survival curve, on the side of the median where its series converges, is an incomplete
        // beta function.
        double sigma = Math.Exp(s);
        double z = offset / sigma;
        double logSurvival = StandardLogistic.LogSurvival(new(z)).Value.ToScalar();
        double logCdf = StandardLogistic.LogCdf(new(z)).Value.ToScalar();
        return z > 0
            ? sigma * Math.Exp(-sigma * logCdf) * BetaSeries(Math.Exp(logSurvival), -Lanes.ExpM1(s))
            : (
                Math.Exp(MeanOffset(s) - offset)
                - sigma * Math.Exp(sigma * logSurvival) * BetaSeries(Math.Exp(logCdf), sigma)
            ) * Math.Exp(-logSurvival);
    }

    public override (double M, double S) Resolution(double s) => (Math.Exp(s), Math.Min(1, Math.Abs(s)));

    public override double HazardAtZero(double s) => PowerLawHazardAtZero(Math.Exp(-s));

    /// <summary>B(x; p, 1 − p)/x^p for x ≤ ½, where 60 terms reach the last digit.</summary>
    private static double BetaSeries(double x, double p)
    {
        double term = 1;
        double sum = 1 / p;
        for (int n = 1; n <= 60; n++)
        {
            term *= x * (p + n - 1) / n;
            sum += term / (p + n);
        }

        return sum;
    }
}
