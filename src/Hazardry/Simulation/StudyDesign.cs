namespace Hazardry;

/// <summary>A study's inputs, checked, and what all of its threads share.</summary>
internal sealed class StudyDesign
{
    private const int MaxReplicates = 1_000_000_000;

    public StudyDesign(Distribution truth, CensoringPlan plan, StudyOptions options)
    {
        (Truth, Plan, Options, Units) = (truth, plan, options, plan.UnitsToRun(truth, options.Units));
        if (options.Replicates is < 1 or > MaxReplicates)
            throw new InvalidInputException($"A study cannot have {Show.Count(options.Replicates, "replicate")}. Give from 1 to a billion.");

        Quantities = [.. truth.Names.Select(Quantity.Parameter), .. options.Quantities];
        Truths = Array.ConvertAll(Quantities, quantity => quantity.Of(truth));
        Cutoffs = LargeSample.Cutoffs(options.Intervals);
        Model = NewEstimator().Model;
    }

    public Distribution Truth { get; }

    public CensoringPlan Plan { get; }

    public StudyOptions Options { get; }

    public int Units { get; }

    /// <summary>The parameters, then whatever else was asked for.</summary>
    public Quantity[] Quantities { get; }

    public double[] Truths { get; }

    public (double Lower, double Upper) Cutoffs { get; }

    /// <summary>The form that is fitted, with no data.</summary>
    public Model Model { get; }

    public bool IsFixed(int quantity) => Quantities[quantity].Name is { } name && Model.IsFixed(Model.IndexOf(name));

    public Estimator NewEstimator() => Estimator.For(Truth, Options.Fit with { Threads = 1, Trace = false });

    public StudyTally NewTally() => new(Truth.Names.Count, Quantities.Length);
}
