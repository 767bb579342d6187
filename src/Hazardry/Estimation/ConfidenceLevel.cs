namespace Hazardry;

/// <summary>What a confidence level asks of each bound.</summary>
internal static class ConfidenceLevel
{
    /// <summary>The probability that the truth lies beyond one bound.</summary>
    public static double RiskPerSide(double level, bool twoSided) => twoSided ? (1 - level) / 2 : 1 - level;

    /// <summary>The normal quantile that cuts off that risk.</summary>
    /// <exception cref="InvalidInputException">The level is out of range.</exception>
    public static double CriticalValue(double level, bool twoSided = true)
    {
        double risk = RiskPerSide(level, twoSided);
        if (!(level < 1 && risk < 0.5))
        {
            throw new InvalidInputException(
                $"The confidence level {Show.Exact(level)} is not a fraction between {(twoSided ? "0" : "0.5")} and 1. "
                    + $"For 95% give 0.95."
            );
        }

        return StandardNormal.Quantile(new(Math.Log(risk)), Tail.Upper).ToScalar();
    }
}
