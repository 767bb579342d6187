using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>
/// With exact times the likelihood grows without limit as a component shrinks onto one of them, and has a spurious
/// maximum at any few that happen to lie close. A component has collapsed when its interquartile range is under a tenth
/// of the single family's and it accounts for fewer than five distinct failure times.
/// </summary>
internal sealed class CollapseRule(SearchData data, double singleFamilySpread)
{
    private const double Narrow = 0.1;
    private const double FewestTimes = 5;
    private const int MostTimesRead = 100;

    /// <summary>The probability in each tail of a component, where failure times are not counted.</summary>
    private const double IgnoredTail = 1e-4;

    public static double Spread(MixtureLikelihood likelihood, ReadOnlySpan<double> point, int component) =>
        likelihood.ComponentQuantile(point, component, 0.75) - likelihood.ComponentQuantile(point, component, 0.25);

    /// <summary>
    /// Whether any component has collapsed. A run still under way gets ten times the benefit of the doubt.
    /// </summary>
    public bool Applies(MixtureLikelihood likelihood, ReadOnlySpan<double> point, bool finished)
    {
        double[] times = data.FailureTimes;
        if (times.Length == 0 || likelihood.ShapeIsKnown)
            return false;

        bool hasGroupedFailures = data.Coarse.Left.Count + data.Coarse.Intervals.Count > 0;
        for (int k = 0; k < likelihood.Components; k++)
        {
            if (Spread(likelihood, point, k) >= singleFamilySpread * (finished ? Narrow : Narrow / 10))
                continue;

            // A narrow component that explains no exact failure is harmless if it holds survivors, or failures in an
            // interval. The margin keeps the time in view once the component is narrower than rounding.
            double from = likelihood.ComponentQuantile(point, k, IgnoredTail) - 1e-12;
            double to = likelihood.ComponentQuantile(point, k, 1 - IgnoredTail) + 1e-12;
            double support = Support(likelihood, point, k, from, to);
            bool explainsExactFailure = support > 0.5;
            bool mayHoldOthers = !(from < times[^1]) || hasGroupedFailures;
            if (support < FewestTimes && (explainsExactFailure || !mayHoldOthers))
                return true;
        }

        return false;
    }

    /// <summary>The component's summed share of the distinct failure times between two positions.</summary>
    private double Support(
        MixtureLikelihood likelihood,
        ReadOnlySpan<double> point,
        int component,
        double from,
        double to
    )
    {
        int first = Place(from);
        int end = Place(to);
        int step = 1 + (end - first) / MostTimesRead;
        double support = 0;
        for (int i = first; i < end; i += step)
        {
            double own = 0;
            double total = double.NegativeInfinity;
            for (int k = 0; k < likelihood.Components; k++)
            {
                double logDensity = likelihood.ComponentLogTerm(point, k, Term.Density, data.FailureTimes[i]);
                double term = point[Stride * k + LogitSlot] + logDensity;
                own = k == component ? term : own;
                total = Lanes.LogAdd(total, term);
            }

            support += step * Math.Exp(own - total);
        }

        return support;
    }

    private int Place(double x) =>
        Array.BinarySearch(data.FailureTimes, x) switch
        {
            >= 0 and int found => found,
            int absent => ~absent,
        };
}
