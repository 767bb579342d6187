namespace Hazardry;

/// <summary>How new tests are drawn from a fitted model, for goodness of fit and for resampled intervals.</summary>
public sealed record ResamplingOptions
{
    internal static ResamplingOptions Default { get; } = new();

    /// <summary>
    /// How the test was run, or in a regression each of its conditions. If null, new tests copy the data's own pattern
    /// of censoring.
    /// </summary>
    public CensoringPlan? Plan { get; init; }

    /// <summary>In a regression, a plan for each condition in their order, in place of <see cref="Plan"/>.</summary>
    internal IReadOnlyList<CensoringPlan>? ConditionPlans { get; init; }

    internal bool HasPlan => Plan is not null || ConditionPlans is not null;

    /// <summary>
    /// The number of tests to draw, from 19 to a million; if null, a number that suits the method and the size of the
    /// data.
    /// </summary>
    public int? Resamples { get; init; }

    /// <summary>The same seed gives the same result on any number of threads.</summary>
    public long Seed { get; init; } = 1;
}
