namespace Hazardry;

/// <summary>A test whose statistic has a chi-square distribution in large samples, if the hypothesis holds.</summary>
public sealed class HypothesisTest
{
    internal HypothesisTest(double statistic, int degreesOfFreedom, double? calibratedPValue = null)
    {
        Statistic = Math.Max(0, statistic);
        DegreesOfFreedom = degreesOfFreedom;
        PValue = new Gamma(degreesOfFreedom / 2.0, 0.5).Survival(Statistic);
        CalibratedPValue = calibratedPValue;
    }

    /// <summary>The statistic.</summary>
    public double Statistic { get; }

    /// <summary>Its degrees of freedom.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The chi-square p-value.</summary>
    public double PValue { get; }

    /// <summary>
    /// The p-value by resampling, which is the one to judge by; null where the sample is large enough for the other.
    /// </summary>
    public double? CalibratedPValue { get; }

    /// <summary>The p-value to judge by.</summary>
    internal double BestPValue => CalibratedPValue ?? PValue;

    /// <summary>The statistic and its p-values.</summary>
    public override string ToString() =>
        $"chi-square {Show.Brief(Statistic)} on {DegreesOfFreedom} df, p = {Show.Brief(PValue)}"
        + (CalibratedPValue is double calibrated ? $", calibrated p = {Show.Brief(calibrated)}" : "");
}

/// <summary>A test, or why it does not apply, as a phrase such as "the family has no shape".</summary>
internal sealed record TestOutcome(HypothesisTest? Test, string? WhyNot = null)
{
    public static TestOutcome None(string why) => new(null, why);
}
