using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>Ranked fits, each with its life quantities.</summary>
[JsonConverter(typeof(ResultConverter<CompareResult>))]
public sealed class CompareResult : AnalysisResult
{
    /// <summary>A model within this of the best AICc still has real support.</summary>
    private const double Contending = 4;

    private readonly FitQuestions asked;

    internal CompareResult(Comparison comparison, Input input, FitQuestions asked, CancellationToken cancellation)
    {
        this.asked = asked;
        Comparison = comparison;
        Models =
        [
            .. comparison.Models.Select(rank => (rank, new FitResult(rank.Fit, input, asked, null, cancellation))),
        ];
        bool bestIsPositive = Models.Count > 0 && Models[0].Rank.Fit.Family.IsPositive;
        Data = new(input, bestIsPositive);
    }

    /// <summary>The ranked fits.</summary>
    public Comparison Comparison { get; }

    /// <inheritdoc/>
    public override Message? Failure =>
        Models.Count > 0 ? null : Message.Plain($"No model could be fitted. {Comparison.Skipped[0].Reason}");

    /// <summary>The name of the criterion that ranks the models.</summary>
    internal string Criterion => Comparison.IsRankedByAic ? "AIC" : "AICc";

    internal DataSummary Data { get; }

    internal IReadOnlyList<(RankedFit Rank, FitResult Summary)> Models { get; }

    internal override long? Seed => Models.Count > 0 ? Models[0].Summary.Seed : null;

    internal IEnumerable<FitResult> Contenders =>
        Models.Where((model, i) => i == 0 || !(model.Rank.DeltaAicc >= Contending)).Select(model => model.Summary);

    internal (double Low, double High) LifeRange =>
        (Contenders.Min(model => LifeOf(model).Value), Contenders.Max(model => LifeOf(model).Value));

    /// <summary>
    /// The best model's warnings, those about a rival mixture's identification, and whether the choice matters.
    /// </summary>
    /// <inheritdoc/>
    public override IReadOnlyList<Message> Warnings =>
        Models.Count == 0
            ? Data.Input.Warnings
            : [.. Models[0].Summary.Warnings, .. RankingWarnings().Select(Message.Plain)];

    /// <summary>The B10 life if it was asked for, and otherwise the first B-life.</summary>
    internal Finding LifeOf(FitResult model) =>
        model.Findings.First(finding =>
            finding.Quantity == Quantity.Quantile(asked.Quantiles.Contains(0.1) ? 0.1 : asked.Quantiles[0])
        );

    internal IEnumerable<(string, string)> Overview() =>
        [.. Data.Facts(), .. Models.Take(1).Select(model => ("Bounds", FitBlocks.Describe(model.Summary)))];

    internal IEnumerable<Block> Ranking()
    {
        if (Models.Count > 0)
        {
            string level = Figures.Level(asked.Intervals.Level);
            string[] tested = asked.GoodnessOfFit ? ["fit p-value"] : [];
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

        if (Comparison.Skipped.Count > 0)
        {
            yield return new Facts([
                .. Comparison
                    .Skipped.GroupBy(fit => fit.Reason)
                    .Select(group => ("Not fitted", $"{string.Join(", ", group.Select(NameOf))}: {group.Key}")),
            ]);
        }
    }

    internal override IEnumerable<Block> Blocks() => [new Facts([.. Overview()]), .. Ranking()];

    private protected override Report BuildReport(CancellationToken cancellation) =>
        CompareReport.Of(this, cancellation);

    internal override void WriteJson(Utf8JsonWriter json, Func<Remedy, string>? wording)
    {
        json.Warnings(Warnings, wording);
        json.WriteString("rankedBy", Comparison.IsRankedByAic ? "aic" : "aicc");
        json.Objects("models", Models, model =>
        {
            json.Number("deltaAicc", model.Rank.DeltaAicc);
            json.Number("weight", model.Rank.Weight);
            model.Summary.WriteJson(json, wording);
        });
        json.Objects("skipped", Comparison.Skipped, fit =>
        {
            json.WriteString("distribution", fit.Family.Name);
            json.WriteNumber("components", fit.Components);
            json.WriteString("reason", fit.Reason);
        });
    }

    internal override void WriteCsv(CsvWriter csv)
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
        foreach ((RankedFit rank, FitResult result) in Models)
        {
            Fit fit = rank.Fit;
            Finding life = LifeOf(result);
            csv.Text(fit.Family.Name)
                .Numbers(
                    fit.Kind.Components,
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
                    result.GoodnessOfFit?.PValue ?? double.NaN
                )
                .Text(fit.Distribution.ToString()!)
                .Text("")
                .EndRow();
        }

        foreach (SkippedFit fit in Comparison.Skipped)
        {
            csv.Text(fit.Family.Name)
                .Numbers([fit.Components, .. Enumerable.Repeat(double.NaN, 12)])
                .Text(fit.Reason)
                .EndRow();
        }
    }

    private static string NameOf(SkippedFit fit) => ModelKinds.Of(fit.Family, fit.Components).Name;

    private IEnumerable<string> RankingWarnings()
    {
        if (Comparison.IsRankedByAic)
            yield return "There are too few units for every model to have an AICc, so all are ranked by AIC. It favours extra parameters in so small a sample: take the ranking as rough.";
        if (Models.Any(model => model.Rank.Fit.Data.Units < Data.Input.Data.Units))
            yield return "Suspensions at age 0 carry no information, so they were left out of the families that allow negative lifetimes.";

        foreach (FitResult rival in Contenders.Skip(1))
        {
            if (rival.View.Concern is { } concern)
                yield return $"{rival.Fit.Kind.Name}: {concern}";
        }

        (double low, double high) = LifeRange;
        if (high - low > Math.Max(Math.Abs(low), Math.Abs(high)) / 3)
            yield return $"The choice of model matters: those within {Contending} of the best {Criterion} put the {LifeOf(Models[0].Summary).Quantity} between {Figures.Rounded(low)} and {Figures.Rounded(high)}.";
    }

    private string[] Row(RankedFit rank, FitResult result)
    {
        Finding life = LifeOf(result);
        int digits = Figures.DigitsFor(life.Value, life.StandardError);
        return
        [
            rank.Fit.Kind.Name,
            Figures.Fixed(rank.Fit.LogLikelihood, 2),
            Figures.Fixed(Comparison.IsRankedByAic ? rank.Fit.Aic : rank.Fit.Aicc, 2),
            Figures.Fixed(rank.DeltaAicc, 2),
            Figures.Fixed(rank.Weight, 3),
            Figures.Rounded(life.Value, digits),
            asked.Intervals.Sides == IntervalSides.Upper ? Figures.None : Figures.Bound(life.Lower, digits),
            asked.Intervals.Sides == IntervalSides.Lower ? Figures.None : Figures.Bound(life.Upper, digits),
            .. result.GoodnessOfFit is { } test ? [Figures.Rounded(test.PValue, 2)] : Array.Empty<string>(),
        ];
    }
}
