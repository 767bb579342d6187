using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>Judges a fitted mixture, and says what is wrong with it in plain words.</summary>
internal static class MixtureDiagnosis
{
    /// <summary>
    /// A 95% interval reaches a factor of ten each way when the standard error of the logarithm is this.
    /// </summary>
    private const double WeakError = 1.175;

    /// <summary>Components coincide if their probabilities differ by less than this at every landmark.</summary>
    private const double SameProbability = 0.01;

    private static ReadOnlySpan<double> Landmarks => [0.1, 0.5, 0.9];

    /// <summary>The covariance is null if the likelihood has none at the point.</summary>
    public static (Identification Verdict, string? Words) Of(
        MixtureLikelihood likelihood,
        double[] point,
        double[]? covariance
    )
    {
        const string Fewer = "There are no standard errors. Fit fewer components.";
        int parameters = likelihood.FreeParameters;
        int times = DistinctInspections(likelihood.Data, parameters);
        if (times < parameters)
        {
            return (
                Identification.TooManyParameters,
                $"The mixture has {parameters} parameters, "
                    + $"and {Show.Count(times, "inspection time")} can identify only {times}. "
                    + $"These are one of many sets that fit equally well. {Fewer}"
            );
        }

        double[] logWeights = new double[likelihood.Components];
        LogWeights(point, logWeights);
        for (int k = 0; k < likelihood.Components; k++)
        {
            double units = Math.Exp(logWeights[k]) * likelihood.Data.Units;
            if (units < 0.5 && likelihood.Data.Entries.Count == 0)
            {
                return (
                    Identification.NegligibleWeight,
                    $"The weight of component {k + 1} is near zero: it accounts for less than half a unit. {Fewer}"
                );
            }

            for (int other = 0; other < k; other++)
            {
                if (Coincide(likelihood, point, k, other))
                {
                    return (
                        Identification.ComponentsCoincide,
                        $"Components {other + 1} and {k + 1} coincide, "
                            + $"so the data cannot say how the weight divides between them. {Fewer}"
                    );
                }
            }
        }

        if (covariance is null)
        {
            return (
                Identification.Ridge,
                "The fit lies on a ridge: the likelihood stays level while the parameters move, "
                    + "as when a component shrinks between two inspections or lies beyond the data. "
                    + "The fitted curve holds within the data, but the parameters and anything extrapolated do not. "
                    + Fewer
            );
        }

        string[] loose = [.. likelihood.ParameterNames.Where((_, i) => IsLoose(likelihood, point, covariance, i))];
        if (loose.Length == 0)
            return (Identification.Identified, null);

        return (
            Identification.Weak,
            "The mixture is only weakly identified, so its intervals are rough at best. The data barely constrains: "
                + $"{string.Join(", ", loose)}."
        );
    }

    private static bool IsLoose(MixtureLikelihood likelihood, double[] point, double[] covariance, int parameter)
    {
        double[] gradient = new double[point.Length];
        likelihood.Parameter(parameter, point, gradient, new double[covariance.Length]);
        return SmallMatrix.Form(gradient, covariance, gradient) > WeakError * WeakError;
    }

    private static bool Coincide(MixtureLikelihood likelihood, double[] point, int one, int other)
    {
        foreach (double p in Landmarks)
        {
            double x = likelihood.ComponentQuantile(point, one, p);
            double otherCdf = Math.Exp(likelihood.ComponentLogTerm(point, other, Term.Cdf, x));
            bool agrees = Math.Abs(otherCdf - p) < SameProbability;
            if (!agrees)
                return false;
        }

        return true;
    }

    /// <summary>
    /// The number of ages at which grouped data pins the distribution function, counted no further than
    /// <paramref name="enough"/>.
    /// </summary>
    private static int DistinctInspections(AxisData data, int enough)
    {
        if (data.Exact.Count > 0)
            return enough;

        HashSet<double> ages = [];
        foreach (TermColumn column in data.Columns)
        {
            for (int i = 0; i < column.Count && ages.Count < enough; i++)
            {
                ages.Add(column.X[i]);
                if (column.Term == Term.Interval)
                    ages.Add(column.Uppers[i]);
            }
        }

        return ages.Count;
    }
}
