namespace Hazardry;

/// <summary>
/// A fit whose life depends on covariates. Its parameters are the coefficients, and its life quantities exist at a
/// condition: see <see cref="At"/> and <see cref="Quantity.At"/>. Members of <see cref="Fit"/> that need one
/// distribution for every unit throw <see cref="InvalidInputException"/>.
/// </summary>
[JsonConverter(typeof(FitConverter))]
public sealed class RegressionFit : Fit
{
    /// <summary>The most conditions that are listed, and that the tests of shape and relation are made for.</summary>
    internal const int MostConditions = 50;

    private readonly RegressionEstimator estimator;

    internal RegressionFit(LifeData data, RegressionEstimator estimator)
        : base(data, estimator) => this.estimator = estimator;

    /// <summary>What life was taken to depend on.</summary>
    public RegressionTerms Terms => Design.Terms;

    /// <summary>The distinct conditions in the data, sorted by covariate; none if there are more than 50.</summary>
    public IReadOnlyList<TestedCondition> Conditions =>
        field ??= (TestedCondition.AllOf(Design, MostConditions) ?? []).AsReadOnly();

    internal Design Design => estimator.Regression.Design;

    internal Formula Formula => Design.Formula;

    /// <summary>Whether a change of condition changes all lives in the same ratio.</summary>
    internal bool HasAccelerationFactors => Family.IsPositive && !Formula.ShapeVaries;

    /// <summary>The fitted distribution at a condition.</summary>
    /// <exception cref="InvalidInputException">The condition does not fit the covariates.</exception>
    public FamilyDistribution At(Condition condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return MemberAt(Formula.ValuesAt(condition));
    }

    /// <summary>Tests each covariate, a common shape and the relation, by likelihood ratios.</summary>
    /// <param name="options">How tests are drawn, where failures are few enough to need calibration.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The options' plan could not have produced the data.</exception>
    public RegressionTests Tests(ResamplingOptions? options = null, CancellationToken cancellation = default) =>
        new RegressionTester((RegressionEstimator)Solved, options ?? ResamplingOptions.Default, cancellation).All(
            Conditions
        );

    /// <summary>The fitted distribution for one value of each variable.</summary>
    internal FamilyDistribution MemberAt(ReadOnlySpan<double> values) => ((RegressionEstimator)Solved).MemberAt(values);

    /// <summary>
    /// Whether values lie further from the middle of the data, in the location's terms, than any row does.
    /// </summary>
    internal bool IsBeyondTheData(ReadOnlySpan<double> values) => estimator.Regression.Matrix.IsBeyondEveryRow(values);

    /// <summary>The fitted distribution of a row of the data.</summary>
    internal FamilyDistribution MemberOfRow(int row) => MemberAt(Design.ValuesAt(row));

    internal override IEnumerable<(string Name, object? Value)> Properties() =>
        [.. CommonProperties(distribution: null), (nameof(Terms), Terms), (nameof(Conditions), Conditions.ToArray())];

    private protected override void RequireSuits(in Quantity quantity)
    {
        quantity.RequireSuits(Family.IsPositive);
        if (quantity.Against is not null && !HasAccelerationFactors)
        {
            throw new InvalidInputException(
                "An acceleration factor needs a family of positive lifetimes with one shape, "
                    + "so that all lives change in the same ratio. Compare B-lives instead."
            );
        }
    }

    private protected override double ValueOf(in Quantity quantity)
    {
        if (quantity.Condition is not { } condition)
            return Estimator.Parameters[Formula.IndexOf(quantity.Name!)];
        if (quantity.Against is not { } tested)
            return quantity.Of(At(condition));
        return Math.Exp(LocationAt(condition) - LocationAt(tested));
    }

    private protected override IResamplingScheme SchemeFor(ResamplingOptions options) =>
        new ConditionScheme(Design, options);

    private double LocationAt(Condition condition) =>
        estimator.Regression.WorkingAt(Formula.ValuesAt(condition), estimator.Point).M;
}
