namespace Hazardry;

/// <summary>The entry points for fitting: <c>Weibull.Fit(data)</c>, or <c>family.Fit(data)</c> for a family chosen at run time.</summary>
public static class Fitting
{
#pragma warning disable CA1000 // Callers write Weibull.Fit and never spell the type argument.
    extension<T>(T)
        where T : FamilyDistribution
    {
        /// <summary>Fits this family to life data by maximum likelihood. Check <see cref="Fit.Converged"/> on the result.</summary>
        /// <exception cref="InvalidInputException">A row or an option does not suit the family.</exception>
        public static Fit<T> Fit(LifeData data, FitOptions? options = null, CancellationToken cancellation = default) =>
            new(data, Solve(FamilyOf<T>.Value ?? throw new InvalidInputException($"{typeof(T).Name} is not one family. Name one, such as Weibull."), data, options, cancellation));
    }
#pragma warning restore CA1000

    /// <summary>Fits a family to life data by maximum likelihood. Check <see cref="Fit.Converged"/> on the result.</summary>
    /// <exception cref="InvalidInputException">A row or an option does not suit the family.</exception>
    public static Fit Fit(this Family family, LifeData data, FitOptions? options = null, CancellationToken cancellation = default) =>
        new(data, Solve(family, data, options, cancellation));

    private static SingleEstimator Solve(Family family, LifeData data, FitOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(data);
        SingleEstimator estimator = new(family, options ?? FitOptions.Default);
        estimator.Fit(data.Store, cancellation);
        if (options?.Covariance == CovarianceMethod.MissingInformation && !MissingInformation.AppliesTo(estimator.Model))
            throw new InvalidInputException("The missing-information covariance is not defined for truncated data. Use the observed information.");
        return estimator;
    }

    private static class FamilyOf<T>
    {
        public static readonly Family? Value = Family.All.FirstOrDefault(family => family.DistributionType == typeof(T));
    }
}
