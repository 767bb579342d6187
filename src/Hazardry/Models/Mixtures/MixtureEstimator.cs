using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>Fits a mixture of members of one family.</summary>
internal sealed class MixtureEstimator : Estimator
{
    private const int SeedsTried = 3;

    private readonly MixtureModel model;
    private readonly double? knownShape;
    private readonly Mixture? start;

    public MixtureEstimator(Family family, int components, FitOptions options)
        : base(NewModel(family, components, options), options)
    {
        model = (MixtureModel)Model;
        knownShape = options.Fixed is { Count: > 0 } known ? known.Values.Single() : null;
        start = options.Start is { Count: > 0 } given ? StartOf(given) : null;
    }

    /// <summary>If set, components are labelled to match this mixture's instead of by their medians.</summary>
    public Mixture? Template { get; init; }

    public int Starts { get; private set; }

    public int StartsAtBest { get; private set; }

    public int CollapsedStarts { get; private set; }

    public double HigherRidge { get; private set; }

    public (Identification Verdict, string? Words) Diagnosis { get; private set; }

    public override string? OwnReason =>
        Obstacle switch
        {
            Obstacle.Collapsed => "From this start a component collapses onto a few failure times, "
                + "where the likelihood means nothing. Leave out the starting values.",
            Obstacle.NotConverged when Iterations == 0 => "No start led to a maximum. "
                + "Leave out any starting values, or fit fewer components or another family.",
            _ => null,
        };

    private double? KnownLogShape =>
        !model.ShapeIsKnown ? null
        : knownShape is double shape
            ? model.Family.Parameters.Single(parameter => parameter.Slot == 1).LinkOn(model.Sample.Axis).Working(shape)
        : 0;

    protected override Obstacle Solve(Watch watch)
    {
        Obstacle structural = Existence.Check(model.Sample, locationFree: true, !model.ShapeIsKnown);
        if (structural != Obstacle.None)
            return structural;

        MixtureSearch search = new(model, KnownLogShape, watch.Cancellation);
        Summit? best = start is null ? search.Run() : search.Climb(model, Working(start), [Working(start)]);
        Starts = Math.Max(1, search.Starts);
        StartsAtBest = best?.Seeds.Length ?? 0;
        CollapsedStarts = search.Collapsed;
        HigherRidge = search.HigherRidge;
        if (Method != FitMethod.Newton || Options.Trace)
        {
            best =
                start is null ? Retrace(best, watch)
                : Follow(Working(start), watch, out bool capped) is { } end && !capped ? end
                : null;
        }

        if (best is null || search.HasCollapsed(best.Point))
        {
            return best is not null || (start is not null && search.Collapsed > 0)
                ? Obstacle.Collapsed
                : Obstacle.NotConverged;
        }

        int[] order = ComponentOrder.Of(model, best.Point, Template);
        ComponentOrder.Apply(order, best.Point).CopyTo(Point, 0);
        for (int i = 0; i < Trace?.Count; i++)
            Trace[i] = (ComponentOrder.Apply(order, Trace[i].Point), Trace[i].Value);
        LogLikelihood = model.Evaluate(Point, stackalloc double[Point.Length], Hessian);
        Iterations = best.Iterations;
        Diagnosis = MixtureDiagnosis.Of(
            model,
            Point,
            !best.IsRidge && model.TryCovariance(Point, Hessian, Covariance) ? Covariance : null
        );
        if (Diagnosis.Verdict > Identification.Weak)
            Array.Fill(Covariance, double.NaN);

        bool representable = model.TryName(Point, Parameters);
        for (int i = 0; i < Parameters.Length; i++)
            Parameters[i] = model.IsFixed(i) ? knownShape!.Value : Parameters[i];
        return representable && double.IsFinite(LogLikelihood) ? Obstacle.None : Obstacle.OutOfRange;
    }

    private static MixtureModel NewModel(Family family, int components, FitOptions options)
    {
        Mixture.RequireComponents(components);
        if (options.Covariance == CovarianceMethod.MissingInformation)
        {
            throw new InvalidInputException(
                "The missing-information covariance is not defined for a mixture. Use the observed information."
            );
        }

        foreach ((string name, double value) in options.Fixed ?? new Dictionary<string, double>())
        {
            // Components have no order until they are fitted, so a value can only be fixed for all of them alike.
            int index = Array.FindIndex(family.Parameters, parameter =>
                parameter.Slot == 1 && parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            );
            if (index < 0 || options.Fixed!.Count > 1)
            {
                throw new InvalidInputException(
                    $"'{name}' cannot be fixed in a mixture. Only the shape or sigma can, at one value for every component."
                );
            }

            family.Checked(index, value);
        }

        return new(family, new(), components, family.Parameters.Length == 1 || options.Fixed is { Count: > 0 });
    }

    private Mixture StartOf(IReadOnlyDictionary<string, double> given)
    {
        double[] values = [.. model.ParameterNames.Select((_, i) => model.IsFixed(i) ? knownShape!.Value : double.NaN)];
        foreach ((string name, double value) in given)
        {
            values[model.IndexOf(name)] = model.IsFixed(model.IndexOf(name))
                ? throw new InvalidInputException($"The {name} is both fixed and given a starting value. Choose one.")
                : value;
        }

        int lastWeight = values.Length - values.Length / model.Components;
        if (double.IsNaN(values[lastWeight]))
            values[lastWeight] = 1 - values.Where((_, i) => model.IsWeight(i) && i != lastWeight).Sum();
        return Array.FindIndex(values, double.IsNaN) is >= 0 and int missing
            ? throw new InvalidInputException(
                $"The start lacks {model.ParameterNames[missing]}. A mixture's start replaces the search, so it needs every parameter but the last weight."
            )
            : (Mixture)model.Create(values);
    }

    private double[] Working(Mixture mixture)
    {
        double[] point = new double[model.Dimension];
        for (int k = 0; k < model.Components; k++)
        {
            mixture.Components[k].ToWorking(model.Sample.Axis, point.AsSpan(Stride * k));
            point[Stride * k + 2] = Math.Log(mixture.Weights[k]);
        }

        return point;
    }

    /// <summary>Takes the chosen method to the summit that the search found, from a start that led there.</summary>
    private Summit? Retrace(Summit? summit, Watch watch)
    {
        if (summit is null)
            return null;

        foreach (double[] seed in summit.Seeds.Take(SeedsTried).Append(summit.Point))
        {
            Summit? end = Follow(seed, watch, out bool capped);
            if (
                Math.Abs((end?.Value ?? double.NaN) - summit.Value) < 10 * MixtureSearch.SameValue
                && (summit.IsRidge || !end!.IsRidge)
            )
            {
                return end! with { IsRidge = summit.IsRidge };
            }

            if (capped && Method != FitMethod.Newton)
                break;
        }

        return null;
    }

    private Summit? Follow(double[] seed, Watch watch, out bool capped)
    {
        Trace?.Clear();
        seed.CopyTo(Point, 0);
        Ascent ascent =
            Method == FitMethod.Newton
                ? Newton.Maximise(model, Point, Hessian, model.Held, watch, Options.MaxIterations ?? Newton.DefaultCap)
                : new Em(model, new LabelEmStep(model), model.Held, Point.Length).Maximise(
                    Point,
                    Hessian,
                    Method == FitMethod.Squarem,
                    Options.MaxIterations,
                    watch
                );
        capped = ascent.Ending == Ending.CapReached;
        Iterations = ascent.Iterations;
        model.TryName(Point, Parameters);
        return double.IsFinite(ascent.Value)
            ? new([.. Point], ascent.Value, ascent.Ending != Ending.Converged, ascent.Iterations, [seed])
            : null;
    }
}
