using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>Ranked fits, each with its life quantities.</summary>
internal sealed class ComparisonSummary : ITabularResult, IReportable
{
    /// <summary>A model within this of the best AICc still has real support.</summary>
    private const double Contending = 4;

    private readonly bool isRankedByAic;
    private readonly long units;
    private readonly IReadOnlyList<SkippedFit> skipped;
    private readonly SummaryOptions options;

    public ComparisonSummary(
        LifeData data,
        Comparison comparison,
        SummaryOptions options,
        CancellationToken cancellation
    )
    {
        this.options = options;
        skipped = comparison.Skipped;
        isRankedByAic = comparison.IsRankedByAic;
        units = data.Units;
        Models = [.. comparison.Models.Select(rank => (rank, new FitSummary(rank.Fit, options, null, cancellation)))];
        bool bestIsPositive = Models.Count > 0 && Models[0].Rank.Fit.Family.IsPositive;
        Data = DataSummary.Of(data, bestIsPositive, options.Source);
    }

    /// <summary>The name of the criterion that ranks the models.</summary>
    public string Criterion => isRankedByAic ? "AIC" : "AICc";

    public DataSummary Data { get; }

    public IReadOnlyList<(RankedFit Rank, FitSummary Summary)> Models { get; }

    public long? Seed => Models.Count > 0 ? Models[0].Summary.Seed : null;

    public IEnumerable<FitSummary> Contenders =>
        Models.Where((model, i) => i == 0 || !(model.Rank.DeltaAicc >= Contending)).Select(model => model.Summary);

    public (double Low, double High) LifeRange =>
        (Contenders.Min(model => LifeOf(model).Value), Contenders.Max(model => LifeOf(model).Value));

    /// <summary>The best model's warnings, those about a rival mixture's identification, and whether the choice matters.</summary>
    public IReadOnlyList<string> Warnings =>
        Models.Count == 0 ? options.Source?.Warnings ?? [] : [.. Models[0].Summary.Warnings, .. RankingWarnings()];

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
                    Criterion,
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
        json.WriteString("rankedBy", isRankedByAic ? "aic" : "aicc");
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

    private IEnumerable<string> RankingWarnings()
    {
        if (isRankedByAic)
            yield return "There are too few units for every model to have an AICc, so all are ranked by AIC. It favours extra parameters in so small a sample: take the ranking as rough.";
        if (Models.Any(model => model.Rank.Fit.Data.Units < units))
            yield return "Suspensions at age 0 carry no information, so they were left out of the families that allow negative lifetimes.";

        foreach (MixtureFit rival in Contenders.Skip(1).Select(model => model.Fit).OfType<MixtureFit>())
        {
            if (rival.Concern is not null)
                yield return $"{FitSummary.NameOf(rival)}: {rival.Concern}";
        }

        (double low, double high) = LifeRange;
        if (high - low > Math.Max(Math.Abs(low), Math.Abs(high)) / 3)
            yield return $"The choice of model matters: those within {Contending} of the best {Criterion} put the {LifeOf(Models[0].Summary).Quantity} between {Figures.Rounded(low)} and {Figures.Rounded(high)}.";
    }

    private string[] Row(RankedFit rank, FitSummary summary)
    {
        Finding life = LifeOf(summary);
        int digits = Figures.DigitsFor(life.Value, life.StandardError);
        return
        [
            FitSummary.NameOf(rank.Fit),
            Figures.Fixed(rank.Fit.LogLikelihood, 2),
            Figures.Fixed(isRankedByAic ? rank.Fit.Aic : rank.Fit.Aicc, 2),
            Figures.Fixed(rank.DeltaAicc, 2),
            Figures.Fixed(rank.Weight, 3),
            Figures.Rounded(life.Value, digits),
            options.Intervals.Sides == IntervalSides.Upper ? Figures.None : Figures.Bound(life.Lower, digits),
            options.Intervals.Sides == IntervalSides.Lower ? Figures.None : Figures.Bound(life.Upper, digits),
            .. summary.Goodness is { } test ? [Figures.Rounded(test.PValue, 2)] : Array.Empty<string>(),
        ];
    }
}
