namespace Hazardry;

/// <summary>Binomial probabilities.</summary>
internal static class Counting
{
    public static double LogChoose(double n, double k) =>
        GammaFunctions.LogGamma(n + 1) - GammaFunctions.LogGamma(k + 1) - GammaFunctions.LogGamma(n - k + 1);

    /// <summary>The log probability of exactly <paramref name="count"/> successes, given the logs of both chances.</summary>
    public static double LogBinomialProbability(long count, long trials, double logSuccess, double logFailure) =>
        count == 0 ? trials * logFailure
        : count == trials ? trials * logSuccess
        : LogChoose(trials, count) + count * logSuccess + (trials - count) * logFailure;
}
