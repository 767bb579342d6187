namespace Hazardry;

/// <summary>Two covariates whose terms are multiplied. The same one twice gives its square.</summary>
/// <param name="First">The column of one.</param>
/// <param name="Second">The column of the other.</param>
public sealed record Interaction(string First, string Second);

/// <summary>What life depends on in a regression.</summary>
public sealed record RegressionTerms
{
    /// <summary>
    /// Life is multiplied by exp(coefficient · x) for each of these; on the whole line, coefficient · x is added.
    /// </summary>
    public IReadOnlyList<Covariate> Covariates
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// Products of the <see cref="Covariates"/>.
    /// </summary>
    public IReadOnlyList<Interaction> Interactions
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The logarithm of the family's shape or sigma is linear in each of these.</summary>
    public IReadOnlyList<Covariate> ShapeCovariates
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The terms for covariates written as <see cref="Covariate.Parse"/> reads them.</summary>
    public static RegressionTerms Of(params string[] covariates) =>
        new() { Covariates = Array.ConvertAll(covariates, Covariate.Parse) };
}
