namespace Hazardry;

/// <summary>Binomial probabilities.</summary>
internal static class Binomial
{
    public static double LogChoose(double n, double k) =>
        GammaFunctions.LogGamma(n + 1) - GammaFunctions.LogGamma(k + 1) - GammaFunctions.LogGamma(n - k + 1);

    /// <summary>
    /// The log probability of exactly <paramref name="count"/> successes, given the logs of both chances.
    /// </summary>
    public static double LogBinomialProbability(long count, long trials, double logSuccess, double logFailure)
    {
        if (count == 0)
            return trials * logFailure;
        if (count == trials)
            return trials * logSuccess;
        return LogChoose(trials, count) + count * logSuccess + (trials - count) * logFailure;
    }

    /// <summary>
    /// The log probability of at most <paramref name="count"/> successes, summed over whichever tail is the smaller.
    /// </summary>
    public static double LogBinomialCdf(long count, long trials, double logSuccess, double logFailure)
    {
        if (
            count < 0
            || count >= trials
            || double.IsNegativeInfinity(logSuccess)
            || double.IsNegativeInfinity(logFailure)
        )
        {
            return count >= trials || (count >= 0 && double.IsNegativeInfinity(logSuccess))
                ? 0
                : double.NegativeInfinity;
        }

        if (count + 1 > (trials + 1) * Math.Exp(logSuccess))
            return Lanes.Log1MExp(Math.Min(0, LowerTail(trials - count - 1, trials, logFailure, logSuccess)));
        return LowerTail(count, trials, logSuccess, logFailure);
    }

    private static double LowerTail(long count, long trials, double logSuccess, double logFailure)
    {
        double odds = Math.Exp(logFailure - logSuccess);
        double term = 1;
        double sum = 1;
        for (long k = count; k > 0 && term > 1e-17 * sum; k--)
            sum += term *= odds * k / (trials - k + 1);
        return LogBinomialProbability(count, trials, logSuccess, logFailure) + Math.Log(sum);
    }
}
