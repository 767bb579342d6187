namespace Hazardry.Reports;

/// <summary>Estimates survival without a model, as the command <c>curve</c> does.</summary>
public sealed record CurveRequest : DataRequest<CurveResult>
{
    /// <summary>The estimator; by default, the one that the data calls for.</summary>
    public CurveEstimator Estimator { get; init; }

    /// <summary>The confidence level of the pointwise bounds.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The ages at which to give the survival.</summary>
    public IReadOnlyList<double> Ages
    {
        get;
        init => field = [.. value];
    } = [];

    private protected override GroupOverview Compare(
        string by,
        IReadOnlyList<GroupResult<CurveResult>> groups,
        CancellationToken cancellation
    ) => new CurveOverview(by, groups, cancellation);

    private protected override CurveResult Analyse(
        Input input,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        // Under an inspection plan units leave exactly at an inspection, which the actuarial estimator would not
        // assume.
        bool isInspectionTest = input.Test is not null && input.Data.LeftCensored + input.Data.IntervalCensored > 0;
        CurveEstimator estimator =
            Estimator == CurveEstimator.Auto && isInspectionTest ? CurveEstimator.Turnbull : Estimator;
        return new(SurvivalCurve.Of(input.Data, estimator, Level, cancellation), Ages, input);
    }
}
