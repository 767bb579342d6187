namespace Hazardry.Reports;

/// <summary>Fits one regression in several families and ranks them, as <c>compare</c> does with covariates.</summary>
public sealed record CompareRegressionsRequest : RegressionRequest<CompareRegressionsResult>
{
    /// <summary>
    /// The families to try; if null, those that <see cref="Comparison.OfRegressions"/> tries by default.
    /// </summary>
    public IReadOnlyList<Family>? Families { get; init; }

    private protected override CompareRegressionsResult Analyse(
        Input input,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        if (Families is [] || Quantiles is [])
            throw new InvalidInputException("A comparison needs at least one family, and one B-life to show.");

        Comparison comparison = Comparison.OfRegressions(input.Data, Terms, Families, Options, progress, cancellation);
        return new(comparison, input, Questions(withTests: false), cancellation);
    }
}
