namespace Hazardry;

/// <summary>
/// The entry points for fitting: <c>Weibull.Fit(data)</c>, or <c>family.Fit(data)</c> for a family chosen at run time.
/// </summary>
public static class Fitting
{
#pragma warning disable RS0026 // Weibull.Regress and family.Regress are called in different ways.
#pragma warning disable CA1000 // Callers write Weibull.Fit and never spell the type argument.
    extension<T>(T)
        where T : FamilyDistribution
    {
        /// <summary>
        /// Fits this family to life data by maximum likelihood. Check <see cref="Fit.Converged"/> on the result.
        /// </summary>
        /// <exception cref="InvalidInputException">A row or an option does not suit the family.</exception>
        public static Fit<T> Fit(LifeData data, FitOptions? options = null, CancellationToken cancellation = default) =>
            new(data, Solve(FamilyOf<T>.Value, data, options, cancellation));

        /// <summary>Fits a mixture of 2 to 10 members of this family, searching from many starts.</summary>
        /// <exception cref="InvalidInputException">A row or an option does not suit the mixture.</exception>
        public static MixtureFit FitMixture(
            LifeData data,
            int components,
            FitOptions? options = null,
            CancellationToken cancellation = default
        ) => FamilyOf<T>.Value.FitMixture(data, components, options, cancellation);

        /// <summary>Fits this family with a life that depends on the data's covariates.</summary>
        /// <exception cref="InvalidInputException">A row, a term or an option does not suit the regression.</exception>
        public static RegressionFit Regress(
            LifeData data,
            RegressionTerms terms,
            FitOptions? options = null,
            CancellationToken cancellation = default
        ) => FamilyOf<T>.Value.Regress(data, terms, options, cancellation);
    }
#pragma warning restore CA1000

    /// <summary>
    /// Fits a family to life data by maximum likelihood. Check <see cref="Fit.Converged"/> on the result.
    /// </summary>
    /// <exception cref="InvalidInputException">A row or an option does not suit the family.</exception>
    public static Fit Fit(
        this Family family,
        LifeData data,
        FitOptions? options = null,
        CancellationToken cancellation = default
    ) => new(data, Solve(family, data, options, cancellation));

    /// <summary>Fits a mixture of 2 to 10 members of a family, searching from many starts.</summary>
    /// <exception cref="InvalidInputException">A row or an option does not suit the mixture.</exception>
    public static MixtureFit FitMixture(
        this Family family,
        LifeData data,
        int components,
        FitOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(data);
        MixtureEstimator estimator = new(family, components, options ?? FitOptions.Default);
        estimator.Fit(data.Store, cancellation);
        return new(data, estimator);
    }

    /// <summary>Fits a family with a life that depends on the data's covariates.</summary>
    /// <exception cref="InvalidInputException">A row, a term or an option does not suit the regression.</exception>
    public static RegressionFit Regress(
        this Family family,
        LifeData data,
        RegressionTerms terms,
        FitOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(terms);
        RegressionEstimator estimator = RegressionEstimator.Of(new(family, data, terms), options ?? FitOptions.Default);
        estimator.Fit(data.Store, cancellation);
        return new(data, estimator);
    }

    private static PlainEstimator Solve(
        Family family,
        LifeData data,
        FitOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(data);
        PlainEstimator estimator = new(family, options ?? FitOptions.Default);
        estimator.Fit(data.Store, cancellation);
        if (
            options?.Covariance == CovarianceMethod.MissingInformation
            && !MissingInformation.AppliesTo(estimator.Likelihood)
        )
        {
            throw new InvalidInputException(
                "The missing-information covariance is not defined for truncated data. Use the observed information."
            );
        }

        return estimator;
    }

    private static class FamilyOf<T>
    {
        private static readonly Family? Found = Family.All.FirstOrDefault(family =>
            family.DistributionType == typeof(T)
        );

        public static Family Value =>
            Found ?? throw new InvalidInputException($"{typeof(T).Name} is not one family. Name one, such as Weibull.");
    }
}
