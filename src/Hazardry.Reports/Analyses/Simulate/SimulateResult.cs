using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>The studies of one model under several plans.</summary>
[JsonConverter(typeof(ResultConverter<SimulateResult>))]
public sealed class SimulateResult : AnalysisResult
{
    internal SimulateResult(Distribution truth, StudyOptions options, IReadOnlyList<StudyResult> studies)
    {
        Truth = truth;
        Options = options;
        Studies = studies;
    }

    /// <summary>The study of each plan, in order.</summary>
    public IReadOnlyList<StudyResult> Studies { get; }

    internal Distribution Truth { get; }

    internal StudyOptions Options { get; }

    internal IntervalOptions Intervals =>
        Options.Intervals with
        {
            Method = Options.Intervals.MethodFor(ModelKinds.Of(Truth)),
        };

    /// <inheritdoc/>
    public override IReadOnlyList<Message> Warnings => [.. Studies.SelectMany(WarningsOf).Select(Message.Plain)];

    internal override long? Seed => Options.Seed;

    internal static string Title(StudyResult result) =>
        $"{Figures.Shortened(result.Plan.ToString())}, {Show.Count(result.Units, "unit")}";

    internal override IEnumerable<Block> Blocks() => StudyBlocks.All(this);

    private protected override Report BuildReport(CancellationToken cancellation) => StudyReport.Of(this);

    internal override void WriteJson(Utf8JsonWriter json, Func<Remedy, string>? wording) =>
        StudyJson.WriteMembers(json, this, wording);

    internal override void WriteCsv(CsvWriter csv)
    {
        csv.Header(
            "plan",
            "units",
            "reps",
            "seed",
            "failedFits",
            "meanFailures",
            "meanFailuresSe",
            "meanDuration",
            "meanDurationSe",
            "meanIterations",
            "meanIterationsSe",
            "quantity",
            "true",
            "mean",
            "bias",
            "biasSe",
            "sd",
            "sdSe",
            "mse",
            "mseSe",
            "coverage",
            "coverageSe",
            "missingIntervals"
        );
        foreach (StudyResult result in Studies)
        {
            foreach (EstimatorSummary row in result.Parameters.Concat(result.Quantities))
            {
                csv.Text(result.Plan.ToString())
                    .Numbers(result.Units, result.Replicates, Options.Seed, result.FailedFits);
                WithErrors(result.MeanFailures, result.MeanDuration, result.MeanIterations);
                csv.Text(row.Quantity.ToString()).Numbers(row.True, row.Mean.Value);
                WithErrors(row.Bias, row.StandardDeviation, row.MeanSquaredError, row.Coverage);
                csv.Numbers(row.MissingIntervals).EndRow();
            }
        }

        void WithErrors(params ReadOnlySpan<Simulated> figures)
        {
            foreach (Simulated figure in figures)
                csv.Numbers(figure.Value, figure.StandardError);
        }
    }

    private static IEnumerable<string> WarningsOf(StudyResult result)
    {
        if (result.FailedFits > 0)
        {
            yield return $"{Title(result)}: {Figures.Whole(result.FailedFits)} of {Show.Count(result.Replicates, "replicate")} had no estimate "
                + $"({string.Join("; ", result.FailedFitsByReason.Select(reason => $"{reason.Key}: {Figures.Whole(reason.Value)}"))}). The figures for the estimates describe the rest.";
        }

        EstimatorSummary[] rows = [.. result.Parameters, .. result.Quantities];
        if (rows.Max(row => row.MissingIntervals) is > 0 and int missing)
            yield return $"{Title(result)}: up to {Show.Count(missing, "replicate")} had an estimate but no interval, which counts as a miss.";

        // The error of a standard deviation reaches half of it only when one replicate holds nearly all of the sum of
        // squares.
        string[] wild =
        [
            .. rows.Where(row => row.StandardDeviation.StandardError > 0.25 * row.StandardDeviation.Value)
                .Select(row => row.Quantity.ToString()),
        ];
        if (wild.Length > 0 && result.Replicates - result.FailedFits >= 100)
            yield return $"{Title(result)}: a few extreme estimates dominate the mean, sd and MSE of {string.Join(", ", wild)}, which may not settle with more replicates.";
    }
}
