namespace Hazardry.Reports;

/// <summary>Fits one model, as the command <c>fit</c> does.</summary>
public sealed record FitRequest : FittingRequest<FitResult>
{
    /// <summary>The family; by default the Weibull.</summary>
    public Family Family
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Family));
    } = Weibull.Definition;

    /// <summary>Whether to give the observed, complete and missing information.</summary>
    public bool Information { get; init; }

    /// <summary>
    /// Reports on a fit that has already been made. The family, components, options and plan are not used.
    /// </summary>
    /// <exception cref="InvalidInputException">An option does not suit the model.</exception>
    public FitResult ReportOn(Fit fit, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return Summarise(fit, new(fit.Data), progress, cancellation);
    }

    private protected override FitResult Analyse(
        Input input,
        IProgress<double>? progress,
        CancellationToken cancellation
    ) =>
        Summarise(ModelKinds.Fit(Family, Components, input.Data, Options, cancellation), input, progress, cancellation);

    private protected override GroupOverview Compare(
        string by,
        IReadOnlyList<GroupResult<FitResult>> groups,
        CancellationToken cancellation
    ) => new FitOverview(by, Family, groups, cancellation);

    private FitResult Summarise(Fit fit, Input input, IProgress<double>? progress, CancellationToken cancellation) =>
        new(fit, input, QuestionsFor(input) with { Information = Information }, progress, cancellation);
}
