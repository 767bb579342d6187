using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>What to report of a fit.</summary>
internal sealed record SummaryOptions
{
    public IntervalOptions Intervals { get; init; } = new();

    public IReadOnlyList<double> Quantiles { get; init; } = [0.01, 0.1, 0.5];

    public IReadOnlyList<double> Ages { get; init; } = [];

    public bool Information { get; init; }

    public bool GoodnessOfFit { get; init; }

    public DataSource? Source { get; init; }

    /// <summary>The test that the data came from, if its plan is known.</summary>
    public TestRecord? Test { get; init; }
}

/// <summary>Everything that is reported of a fit, computed once for whichever formats are wanted.</summary>
internal sealed class FitSummary : IResult, IReportable
{
    public FitSummary(Fit fit, SummaryOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        Fit = fit;
        Test = options.Test;
        Data = DataSummary.Of(fit.Data, fit.Family.IsPositive, options.Source);
        Intervals =
            fit.Status == FitStatus.BoundOnly
                ? options.Intervals with
                {
                    Sides = IntervalSides.Lower,
                }
                : Resolve(options.Intervals, fit is MixtureFit);
        if (HasAnswer)
        {
            Quantity[] quantities =
            [
                .. fit.ParameterNames.Select(Quantity.Parameter),
                .. Finding.LifeQuantities(options.Quantiles, options.Ages),
            ];
            IReadOnlyList<Estimate> estimates = fit.Estimates(quantities, Intervals, progress, cancellation);
            Estimate[] usable = [.. estimates.Where(estimate => double.IsFinite(estimate.StandardError))];
            (Resamples, FailedResamples) =
                usable.Length == 0
                    ? (0, 0)
                    : (usable.Max(estimate => estimate.Resamples), usable.Max(estimate => estimate.FailedResamples));
            Findings = [.. quantities.Select((quantity, i) => Finding.Of(quantity, estimates[i]))];
        }

        Goodness =
            options.GoodnessOfFit && fit.Converged
                ? fit.GoodnessOfFit(Intervals.Resampling, progress, cancellation)
                : null;
        Information = options.Information && fit.Converged ? fit.Information() : null;
        Warnings = [.. options.Source?.Warnings ?? [], .. FitWarnings.Of(this, options.Intervals)];
    }

    public Fit Fit { get; }

    public DataSummary Data { get; }

    public TestRecord? Test { get; }

    /// <summary>The options in force, with the default method resolved.</summary>
    public IntervalOptions Intervals { get; }

    public bool HasAnswer => Fit.Status is FitStatus.Converged or FitStatus.BoundOnly;

    /// <summary>The parameters, then the life quantities; empty if there is no answer.</summary>
    public IReadOnlyList<Finding> Findings { get; } = [];

    /// <summary>The tests drawn for the intervals, and the most of them that any quantity lost.</summary>
    public int Resamples { get; }

    public int FailedResamples { get; }

    public InformationBudget? Information { get; }

    public GoodnessOfFit? Goodness { get; }

    public IReadOnlyList<string> Warnings { get; }

    public long? Seed => Goodness is null && Resamples == 0 ? null : Intervals.Resampling.Seed;

    public PlotOptions PlotOptions =>
        new()
        {
            TimeUnit = Data.Source?.TimeUnit,
            Intervals = Intervals,
            Test = Test,
        };

    /// <summary>The model in a few words, such as "mixture of 2 weibull".</summary>
    public static string NameOf(Fit fit) => NameOf(fit.Family, (fit as MixtureFit)?.Components ?? 1);

    public static string NameOf(Family family, int components) =>
        components > 1 ? $"mixture of {components} {family.Name}" : family.Name;

    /// <summary>The model as it is written in a sentence or a title, such as "mixture of 2 Weibulls".</summary>
    public static string ProseNameOf(Fit fit)
    {
        string family = fit.Family.Name switch
        {
            "weibull" => "Weibull",
            "genexp" => "generalized exponential",
            "sev" => "smallest extreme value",
            string plain => plain,
        };
        return fit is MixtureFit mixture ? $"mixture of {mixture.Components} {family}s" : family;
    }

    public static IntervalOptions Resolve(IntervalOptions options, bool isMixture) =>
        options.Method == IntervalMethod.Auto
            ? options with
            {
                Method = isMixture ? IntervalMethod.Wald : IntervalMethod.Likelihood,
            }
            : options;

    public IEnumerable<Block> Blocks() => FitBlocks.All(this);

    public Report ToReport(CancellationToken cancellation) => FitReport.Of(this, cancellation);

    public void WriteJson(Utf8JsonWriter json) => FitJson.WriteMembers(json, this);

    public bool IsFixed(Finding finding) => finding.Quantity.Name is { } name && Fit.IsFixed(name);
}
