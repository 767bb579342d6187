namespace Hazardry;

/// <summary>Choices for a Monte Carlo study.</summary>
public sealed record StudyOptions
{
    /// <summary>The units on each test; not needed if the plan fixes it.</summary>
    public long? Units { get; init; }

    /// <summary>The number of tests to simulate, up to a billion.</summary>
    public int Replicates { get; init; } = 10_000;

    /// <summary>The same seed gives the same result on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>What to study besides the parameters, such as B-lives.</summary>
    public IReadOnlyList<Quantity> Quantities
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>How each replicate is fitted. Its <see cref="FitOptions.Threads"/> limits the whole study.</summary>
    public FitOptions Fit
    {
        get;
        init => field = value ?? FitOptions.Default;
    } = FitOptions.Default;

    /// <summary>
    /// The intervals whose coverage is measured. Resamples follow the study's own plan and seed; only their number is
    /// taken from here.
    /// </summary>
    public IntervalOptions Intervals
    {
        get;
        init => field = value ?? IntervalOptions.Default;
    } = IntervalOptions.Default;
}
