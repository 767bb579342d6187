namespace Hazardry.Reports;

/// <summary>Fits a life that depends on covariates, as the command <c>regress</c> does.</summary>
public sealed record RegressRequest : RegressionRequest<RegressResult>
{
    /// <summary>The family; by default the Weibull.</summary>
    public Family Family
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Family));
    } = Weibull.Definition;

    private protected override RegressResult Analyse(
        Input input,
        IProgress<double>? progress,
        CancellationToken cancellation
    ) =>
        new(
            Family.Regress(input.Data, Terms, Options, cancellation),
            input,
            Questions(withTests: true),
            progress,
            cancellation
        );
}
