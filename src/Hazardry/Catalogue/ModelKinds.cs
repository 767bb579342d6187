namespace Hazardry;

/// <summary>The one place that knows every kind of model.</summary>
internal static class ModelKinds
{
    public static ModelKind Of(Family family, int components) =>
        components == 1 ? new PlainKind(family) : new MixtureKind(family, components);

    /// <summary>The kind that would be fitted to data from a distribution.</summary>
    /// <exception cref="InvalidInputException">The distribution cannot be fitted.</exception>
    public static ModelKind Of(Distribution distribution) =>
        distribution switch
        {
            Mixture mixture => MixtureKind.Of(mixture),
            _ => new PlainKind(((FamilyDistribution)distribution).Family),
        };

    public static Fit Fit(
        Family family,
        int components,
        LifeData data,
        FitOptions? options,
        CancellationToken cancellation
    ) =>
        components == 1
            ? family.Fit(data, options, cancellation)
            : family.FitMixture(data, components, options, cancellation);
}
