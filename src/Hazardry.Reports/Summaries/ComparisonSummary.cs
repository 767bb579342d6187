using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>Ranked fits, each with its life quantities.</summary>
internal sealed class ComparisonSummary : ITabularResult, IReportable
{
    /// <summary>A model within this of the best AICc still has real support.</summary>
    private const double Contending = 4;

    private readonly IReadOnlyList<SkippedFit> skipped;
    private readonly SummaryOptions options;

    public ComparisonSummary(
        LifeData data,
        Comparison comparison,
        SummaryOptions options,
        CancellationToken cancellation
    )
    {
        skipped = comparison.Skipped;
        this.options = options;
        Models = [.. comparison.Models.Select(rank => (rank, new FitSummary(rank.Fit, options, null, cancellation)))];
        Data = Models.Count > 0 ? Models[0].Summary.Data : DataSummary.Of(data, positive: false, options.Source);
    }

    public DataSummary Data { get; }

    public IReadOnlyList<(RankedFit Rank, FitSummary Summary)> Models { get; }

    public long? Seed => Models.Count > 0 ? Models[0].Summary.Seed : null;

    public IEnumerable<FitSummary> Contenders =>
        Models.Where((model, i) => i == 0 || !(model.Rank.DeltaAicc >= Contending)).Select(model => model.Summary);

    public (double Low, double High) LifeRange =>
        (Contenders.Min(model => LifeOf(model).Value), Contenders.Max(model => LifeOf(model).Value));

    /// <summary>The best model's warnings, those about a rival mixture's identification, and whether the choice matters.</summary>
    public IReadOnlyList<string> Warnings =>
        Models.Count == 0
            ? options.Source?.Warnings ?? []
            :
            [
                .. Models[0].Summary.Warnings,
                .. Contenders
                    .Skip(1)
                    .Select(model => model.Fit)
                    .OfType<MixtureFit>()
                    .Where(fit => fit.Concern is not null)
                    .Select(fit => $"{FitSummary.NameOf(fit)}: {fit.Concern}"),
                .. LifeRange is (double low, double high) && high - low > Math.Max(Math.Abs(low), Math.Abs(high)) / 3
                    ?
                    [
                        $"The choice of model matters: those within {Contending} of the best AICc put the {LifeOf(Models[0].Summary).Quantity} between {Figures.Rounded(low)} and {Figures.Rounded(high)}.",
                    ]
                    : Array.Empty<string>(),
            ];

    /// <summary>The B10 life if it was asked for, and otherwise the first B-life.</summary>
    public Finding LifeOf(FitSummary model) =>
        model.Findings.First(finding =>
            finding.Quantity == Quantity.Quantile(options.Quantiles.Contains(0.1) ? 0.1 : options.Quantiles[0])
        );

    public IEnumerable<(string, string)> Overview() =>
        [
            .. Data.Facts(),
            .. FitBlocks.PlanFacts(options.Test),
            .. Models.Take(1).Select(model => ("Bounds", FitBlocks.Describe(model.Summary))),
        ];

    public IEnumerable<Block> Ranking()
    {
        if (Models.Count > 0)
        {
            string level = Figures.Level(options.Intervals.Level);
            string[] tested = options.GoodnessOfFit ? ["fit p-value"] : [];
            yield return new Grid(
                [
                    "model",
                    "log-likelihood",
                    "AICc",
                    "behind",
                    "weight",
                    LifeOf(Models[0].Summary).Quantity.ToString(),
                    $"{level} lower",
                    $"{level} upper",
                    .. tested,
                ],
                [.. Models.Select(model => Row(model.Rank, model.Summary))]
            );
        }

        if (skipped.Count > 0)
        {
            yield return new Facts([
                .. skipped
                    .GroupBy(fit => fit.Reason)
                    .Select(group => ("Not fitted", $"{string.Join(", ", group.Select(NameOf))}: {group.Key}")),
            ]);
        }
    }

    public IEnumerable<Block> Blocks() => [new Facts([.. Overview()]), .. Ranking()];

    public Report ToReport(CancellationToken cancellation) => ComparisonReport.Of(this, cancellation);

    public void WriteJson(Utf8JsonWriter json)
    {
        json.Strings("warnings", Warnings);
        json.Objects("models", Models, model =>
        {
            json.Number("deltaAicc", model.Rank.DeltaAicc);
            json.Number("weight", model.Rank.Weight);
            model.Summary.WriteJson(json);
        });
        json.Objects("skipped", skipped, fit =>
        {
            json.WriteString("distribution", fit.Family.Name);
            json.WriteNumber("components", fit.Components);
            json.WriteString("reason", fit.Reason);
        });
    }

    public void WriteCsv(CsvWriter csv)
    {
        csv.Header(
            "distribution",
            "components",
            "logLikelihood",
            "aic",
            "aicc",
            "bic",
            "deltaAicc",
            "weight",
            "p",
            "life",
            "lower",
            "upper",
            "pValue",
            "model",
            "skipped"
        );
        foreach ((RankedFit rank, FitSummary summary) in Models)
        {
            Fit fit = rank.Fit;
            Finding life = LifeOf(summary);
            csv.Text(fit.Family.Name)
                .Numbers(
                    (fit as MixtureFit)?.Components ?? 1,
                    fit.LogLikelihood,
                    fit.Aic,
                    fit.Aicc,
                    fit.Bic,
                    rank.DeltaAicc,
                    rank.Weight
                )
                .Numbers(
                    life.Quantity.Argument,
                    life.Value,
                    life.Lower,
                    life.Upper,
                    summary.Goodness?.PValue ?? double.NaN
                )
                .Text(fit.Distribution.ToString()!)
                .Text("")
                .EndRow();
        }

        foreach (SkippedFit fit in skipped)
        {
            csv.Text(fit.Family.Name)
                .Numbers([fit.Components, .. Enumerable.Repeat(double.NaN, 12)])
                .Text(fit.Reason)
                .EndRow();
        }
    }

    private static string NameOf(SkippedFit fit) => FitSummary.NameOf(fit.Family, fit.Components);

    private string[] Row(RankedFit rank, FitSummary summary)
    {
        Finding life = LifeOf(summary);
        int digits = Figures.DigitsFor(life.Value, life.StandardError);
        return
        [
            FitSummary.NameOf(rank.Fit),
            Figures.Fixed(rank.Fit.LogLikelihood, 2),
            Figures.Fixed(rank.Fit.Aicc, 2),
            Figures.Fixed(rank.DeltaAicc, 2),
            Figures.Fixed(rank.Weight, 3),
            Figures.Rounded(life.Value, digits),
            options.Intervals.Sides == IntervalSides.Upper ? Figures.None : Figures.Bound(life.Lower, digits),
            options.Intervals.Sides == IntervalSides.Lower ? Figures.None : Figures.Bound(life.Upper, digits),
            .. summary.Goodness is { } test ? [Figures.Rounded(test.PValue, 2)] : Array.Empty<string>(),
        ];
    }
}
