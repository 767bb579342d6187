namespace Hazardry.Reports;

/// <summary>Studies plans by Monte Carlo, as the command <c>simulate</c> does.</summary>
public sealed record SimulateRequest
{
    /// <summary>
    /// The plans, each with its units unless it fixes them or <see cref="Units"/> serves; by default a complete test.
    /// </summary>
    public IReadOnlyList<(CensoringPlan Plan, long? Units)> Plans
    {
        get;
        init => field = [.. value];
    } = [(CensoringPlan.Complete, null)];

    /// <summary>The units on test, for plans that come without a number.</summary>
    public long? Units { get; init; }

    /// <summary>The number of tests to simulate for each plan.</summary>
    public int Replicates { get; init; } = 10_000;

    /// <summary>The same seed gives the same result on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The B-lives to study, as fractions failed; by default 0.01, 0.1 and 0.5.</summary>
    public IReadOnlyList<double> Quantiles
    {
        get;
        init => field = [.. value];
    } = Finding.UsualQuantiles;

    /// <summary>The ages at which to study the survival.</summary>
    public IReadOnlyList<double> Ages
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>How each test is fitted.</summary>
    public FitOptions Options
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Options));
    } = new();

    /// <summary>The intervals whose coverage is measured.</summary>
    public IntervalOptions Intervals
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Intervals));
    } = new();

    /// <summary>Studies each plan on lifetimes from a model.</summary>
    /// <exception cref="InvalidInputException">An option does not suit a plan or the model.</exception>
    public SimulateResult Run(
        Distribution model,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (Plans is [])
            throw new InvalidInputException("There is no plan to study. Give at least one.");

        StudyOptions options = new()
        {
            Replicates = Replicates,
            Seed = Seed,
            Quantities = [.. Quantiles.Select(Quantity.Quantile), .. Ages.Select(Quantity.Survival)],
            Fit = Options,
            Intervals = Intervals,
        };

        // A fault in the last plan should not wait for all the others to run.
        foreach ((CensoringPlan plan, long? units) in Plans)
            plan.Validate(model, units ?? Units);

        List<StudyResult> studies = [];
        foreach ((CensoringPlan plan, long? units) in Plans)
        {
            PartOfProgress part = new(progress, studies.Count, Plans.Count);
            studies.Add(Study.Run(model, plan, options with { Units = units ?? Units }, part, cancellation));
        }

        return new(model, options, studies.AsReadOnly());
    }
}
