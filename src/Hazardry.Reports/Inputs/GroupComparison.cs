namespace Hazardry.Reports;

/// <summary>
/// Tests of whether groups differ. A test is null if it belongs to another analysis, or does not apply; the result's
/// text then says why.
/// </summary>
public sealed class GroupComparison
{
    internal GroupComparison() { }

    /// <summary>For curves: the log-rank test that the groups have one survival curve.</summary>
    public HypothesisTest? LogRank { get; internal init; }

    /// <summary>For fits: the likelihood ratio of separate fits against one fit to all groups.</summary>
    public HypothesisTest? SameDistribution { get; internal init; }

    /// <summary>For fits: the likelihood ratio of separate fits against a location for each with one shape.</summary>
    public HypothesisTest? CommonShape { get; internal init; }
}
