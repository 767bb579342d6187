namespace Hazardry;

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
    /// Pairs of <see cref="Covariates"/>, by column, whose terms are multiplied. A pair of one is a square.
    /// </summary>
    public IReadOnlyList<(string First, string Second)> Interactions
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
