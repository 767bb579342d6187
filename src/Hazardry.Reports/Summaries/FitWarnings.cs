namespace Hazardry.Reports;

/// <summary>What a reader should know before trusting a fit, in plain words.</summary>
internal static class FitWarnings
{
    /// <summary>Below this many failures a 95% likelihood interval can cover less than 94%.</summary>
    private const int FewFailures = 20;

    private const double FarLater = 3;
    private const double FarEarlier = 10;

    public static IEnumerable<string> Of(FitSummary summary, IntervalOptions asked)
    {
        Fit fit = summary.Fit;
        if (fit.Status == FitStatus.BoundOnly)
        {
            yield return fit.Reason
                + " These figures are bounds, not estimates, and are only as good as the assumed shape.";
        }

        if (
            fit.Status == FitStatus.BoundOnly
            && (asked.Sides == IntervalSides.Upper || asked.Method != IntervalMethod.Auto)
        )
        {
            yield return "With no failures there is one bound, a lower one on life, and it is exact. So --sides and --ci have no effect.";
        }

        if (summary.Intervals.Level < 0.5)
            yield return $"These are {Figures.Level(summary.Intervals.Level)} intervals. The level is the confidence, not the risk: for 95% give 0.95.";
        if (!fit.Converged)
            yield break;

        if (summary.Data.Failed < FewFailures && summary.Intervals.Method != IntervalMethod.Calibrated)
        {
            yield return $"Only {Show.Count(summary.Data.Failed, "unit")} failed, so the intervals may be {(summary.Intervals.Method == IntervalMethod.Bootstrap ? "far " : "")}too narrow"
                + (fit is MixtureFit ? ", and a mixture is barely supported." : ". --ci calibrated corrects for that.");
        }

        if (summary.FailedResamples > summary.Resamples / 10)
        {
            yield return $"{Figures.Percent((double)summary.FailedResamples / summary.Resamples, 0)} of the resamples had no estimate, usually for want of failures. "
                + "The intervals hold only among tests that have one.";
        }

        if (summary.Goodness is { PValue: < 0.05 } test)
            yield return $"The test of fit rejects this model (p = {Figures.Rounded(test.PValue, 2)}). Look at the probability plot, and compare other families or a mixture.";
        if (summary.Goodness?.Concern is { } concern)
            yield return concern;
        foreach (string warning in fit is MixtureFit mixture ? OfMixture(mixture) : [])
            yield return warning;

        foreach (Finding finding in summary.Findings)
        {
            Quantity quantity = finding.Quantity;
            if (quantity.Kind == QuantityKind.Quantile && Extrapolation(fit, finding.Value) is { } life)
                yield return $"The {quantity}, {Figures.Rounded(finding.Value)}, {life}";
            if (
                quantity.Kind == QuantityKind.Survival
                && quantity.Argument != 0
                && Extrapolation(fit, quantity.Argument) is { } age
            )
            {
                yield return $"The age {Show.Exact(quantity.Argument)} {age}";
            }

            if (quantity.Kind == QuantityKind.Quantile && finding.Value < 0 && fit.Data.EarliestTime >= 0)
                yield return $"The {quantity} is negative, though no time in the data is. A family of positive lifetimes, such as the Weibull, may suit better.";
            if (quantity.Kind == QuantityKind.Mean && double.IsInfinity(finding.Value))
                yield return "The fitted tail is so heavy that the mean life is infinite. Use the B50 life, the median, instead.";
        }

        Finding[] estimated = [.. summary.Findings.Where(finding => finding.StandardError > 0)];
        IntervalSides sides = summary.Intervals.Sides;
        if (
            Names(estimated, finding =>
                (sides != IntervalSides.Upper && double.IsInfinity(finding.Lower))
                || (sides != IntervalSides.Lower && double.IsInfinity(finding.Upper))
            ) is
            { } open
        )
        {
            yield return $"The data sets no limit on one side of: {open}. That side is shown as open.";
        }

        if (Names(estimated, finding => double.IsNaN(finding.Lower) || double.IsNaN(finding.Upper)) is { } lost)
            yield return $"A confidence bound could not be found for: {lost}. It is left empty; a Wald interval (--ci wald) is a rougher substitute.";
        if (fit is not MixtureFit && double.IsNaN(fit.Covariance[0, 0]))
            yield return "The information matrix is not positive definite, so there are no standard errors.";
    }

    public static bool IsFarLater(Fit fit, double time) =>
        time
        > (
            fit.Family.IsPositive
                ? FarLater * fit.Data.LatestTime
                : fit.Data.LatestTime + (FarLater - 1) * (fit.Data.LatestTime - fit.Data.EarliestTime)
        );

    private static IEnumerable<string> OfMixture(MixtureFit fit)
    {
        if (fit.Concern is { } concern)
            yield return concern;
        if (fit.HigherRidge > 0)
        {
            yield return $"The log-likelihood climbs {Figures.Rounded(fit.HigherRidge, 2)} higher on a ridge, where a component degenerates and the parameters never settle. "
                + "The best true maximum is reported.";
        }

        if (fit.SingleFamily.Converged && fit.SingleFamily.Bic <= fit.Bic)
            yield return $"By BIC a single {fit.Family.Name} fits as well or better, so the data gives little evidence of a mixture.";
        if (fit is { StartsAtBest: 1, Starts: > 1 })
            yield return "Only one start reached this maximum, so a higher one may have been missed.";
    }

    private static string? Names(Finding[] findings, Func<Finding, bool> matches) =>
        findings.Any(matches) ? string.Join(", ", findings.Where(matches).Select(finding => finding.Quantity)) : null;

    private static string? Extrapolation(Fit fit, double time)
    {
        double first = fit.Data.EarliestTime;
        double last = fit.Data.LatestTime;
        bool late = IsFarLater(fit, time);
        bool early = time < (fit.Family.IsPositive ? first / FarEarlier : first - (FarLater - 1) * (last - first));
        return late || early
            ? $"is far {(late ? "beyond the last" : "before the first")} time in the data, {Show.Brief(late ? last : first)}. "
                + "It rests on the choice of family, which the interval does not allow for."
            : null;
    }
}
