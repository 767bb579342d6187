namespace Hazardry;

/// <summary>
/// The likelihood-ratio tests of a regression. A test is null if it has no degrees of freedom, if a model that it needs
/// has no maximum, or if its models are not nested.
/// </summary>
public sealed class RegressionTests
{
    internal RegressionTests(
        IReadOnlyList<(string Column, TestOutcome Outcome)> covariates,
        TestOutcome commonShape,
        TestOutcome relation
    )
    {
        CovariateOutcomes = covariates;
        CommonShapeOutcome = commonShape;
        RelationOutcome = relation;
        Covariates = covariates
            .ToDictionary(test => test.Column, test => test.Outcome.Test, StringComparer.OrdinalIgnoreCase)
            .AsReadOnly();
    }

    /// <summary>
    /// By column, the test that life does not depend on it: all of its terms, interactions too, are dropped.
    /// </summary>
    public IReadOnlyDictionary<string, HypothesisTest?> Covariates { get; }

    /// <summary>The test that the conditions share one shape, each having a location of its own.</summary>
    public HypothesisTest? CommonShape => CommonShapeOutcome.Test;

    /// <summary>The test that the conditions' locations follow the fitted relation.</summary>
    public HypothesisTest? Relation => RelationOutcome.Test;

    internal IReadOnlyList<(string Column, TestOutcome Outcome)> CovariateOutcomes { get; }

    internal TestOutcome CommonShapeOutcome { get; }

    internal TestOutcome RelationOutcome { get; }
}
