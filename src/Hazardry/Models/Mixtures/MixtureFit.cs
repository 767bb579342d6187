namespace Hazardry;

/// <summary>
/// A <see cref="Fit"/> of a mixture, with an account of the search. Parameters are numbered by component, shortest
/// median first: <c>weight1</c>, <c>shape1</c>, <c>scale1</c>, <c>weight2</c> and so on.
/// </summary>
[JsonConverter(typeof(FitConverter))]
public sealed class MixtureFit : Fit
{
    private readonly MixtureEstimator estimator;

    internal MixtureFit(LifeData data, MixtureEstimator estimator)
        : base(data, estimator) => this.estimator = estimator;

    /// <inheritdoc/>
    public override Mixture Distribution => (Mixture)base.Distribution;

    /// <summary>The number of components.</summary>
    public int Components => Kind.Components;

    /// <summary>The number of starts tried.</summary>
    public int Starts => estimator.Starts;

    /// <summary>The number of starts that reached the maximum reported.</summary>
    public int StartsAtBest => estimator.StartsAtBest;

    /// <summary>The number of starts discarded because a component collapsed onto a few failure times.</summary>
    public int CollapsedStarts => estimator.CollapsedStarts;

    /// <summary>
    /// How much higher the log-likelihood climbs on a ridge elsewhere: at most 1, and zero if the maximum reported is
    /// the highest point found.
    /// </summary>
    public double HigherRidge => estimator.HigherRidge;

    /// <summary>How well the data settles the parameters.</summary>
    public Identification Identification => ((MixtureEstimator)Solved).Diagnosis.Verdict;

    /// <summary>What is wrong with the identification, in plain words; null if nothing is.</summary>
    public string? Concern => estimator.Diagnosis.Words;

    /// <summary>The fit of one component to the same data, for comparison.</summary>
    public Fit SingleFamily => field ??= FitOneComponent();

    internal override IEnumerable<(string Name, object? Value)> Properties() =>
        [
            .. base.Properties(),
            (nameof(Components), Components),
            (nameof(Starts), Starts),
            (nameof(StartsAtBest), StartsAtBest),
            (nameof(CollapsedStarts), CollapsedStarts),
            (nameof(HigherRidge), HigherRidge),
            (nameof(Identification), Converged ? Identification : null),
            (nameof(Concern), Concern),
            (nameof(SingleFamily), SingleFamily),
        ];

    private Fit FitOneComponent()
    {
        PlainEstimator one = new(Family, new() { Fixed = estimator.KnownValues, Threads = estimator.Options.Threads });
        one.Fit(Data.Store);
        return new(Data, one);
    }
}
