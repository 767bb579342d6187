using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>A nonparametric curve, with its survival at chosen ages.</summary>
[JsonConverter(typeof(ResultConverter<CurveResult>))]
public sealed class CurveResult : AnalysisResult
{
    private const int MostStepsShown = 100;

    private readonly DataSummary data;
    private readonly Finding[] survivals;

    internal CurveResult(SurvivalCurve curve, IReadOnlyList<double> ages, Input input)
    {
        Curve = curve;
        data = new(input, positive: false);
        survivals = [.. ages.Select(age => Finding.Of(Quantity.Survival(age), curve.Survival(age)))];
    }

    /// <summary>The curve.</summary>
    public SurvivalCurve Curve { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Message> Warnings => [.. data.Input.Warnings, .. OwnWarnings()];

    private bool IsActuarial => Curve.Estimator == CurveEstimator.Actuarial;

    internal override IEnumerable<Block> Blocks()
    {
        string level = Figures.Level(Curve.Level);
        bool counted = Curve.Steps is not [{ AtRisk: double.NaN }, ..];
        bool spans = Curve.Estimator != CurveEstimator.KaplanMeier;
        string method =
            Empirical.NameOf(Curve.Estimator)
            + (IsActuarial ? "; withdrawals within an interval count as half exposed" : "")
            + (counted ? "; Greenwood errors, log-log bounds" : "")
            + (Curve.Data.IsTruncated ? "; given survival to the earliest entry" : "");
        yield return new Facts([.. data.Facts(), ("Curve", method)]);

        int count = Curve.Steps.Count;
        int shown = Math.Min(count, MostStepsShown);
        int decimals = count > 0 && Curve.Steps[^1].Survival.Value > 0.99 ? 6 : 4;
        bool[] wanted = [spans, true, counted, counted, true, counted, counted, counted, IsActuarial];
        yield return count == 0
            ? new Paragraph("No unit failed, so the curve stays at 1.")
            : new Grid(
                Kept([
                    spans ? "after" : "",
                    spans ? "by" : "time",
                    "at risk",
                    "failures",
                    "survival",
                    "std. error",
                    $"{level} lower",
                    $"{level} upper",
                    "hazard",
                ]),
                [
                    .. Enumerable
                        .Range(0, shown)
                        .Select(i => Curve.Steps[shown == count ? i : (int)((count - 1L) * i / (shown - 1))])
                        .Select(step =>
                            Kept([
                                double.IsFinite(step.Start) ? Show.Exact(step.Start) : Figures.None,
                                Show.Exact(step.Time),
                                Show.Exact(step.AtRisk),
                                Show.Exact(step.Failures),
                                .. Cells(Finding.Of(default, step.Survival), decimals),
                                Figures.Rounded(step.Hazard.Value),
                            ])
                        ),
                ],
                shown < count ? $"{shown} of {Figures.Whole(count)} steps; the CSV and the JSON give them all" : null,
                TextColumns: 0
            );
        if (survivals.Length > 0)
        {
            yield return new Grid(
                ["", "estimate", "std. error", $"{level} lower", $"{level} upper"],
                [.. survivals.Select(finding => (string[])[finding.Quantity.ToString(), .. Cells(finding, decimals)])]
            );
        }

        string[] Kept(string[] cells) => [.. cells.Where((_, i) => wanted[i])];
    }

    private protected override Report BuildReport(CancellationToken cancellation) =>
        new(
            data.Title("Survival curve"),
            [data.Opening],
            [.. CurvePlots.Of(Curve, data.TimeUnit)],
            [new Section("Estimates"), .. Blocks()],
            []
        );

    internal override void WriteJson(Utf8JsonWriter json, Func<Remedy, string>? wording)
    {
        json.WriteString("estimator", Words.Of(Curve.Estimator));
        json.Number("logLikelihood", Curve.LogLikelihood);
        json.Number("level", Curve.Level);
        json.Warnings(Warnings, wording);
        data.WriteJson(json);
        json.Objects("steps", Curve.Steps, step =>
        {
            json.Number("start", step.Start);
            json.Number("time", step.Time);
            json.Number("atRisk", step.AtRisk);
            json.Number("failures", step.Failures);
            json.Estimate("survival", Finding.Of(default, step.Survival));
            if (IsActuarial)
                json.Estimate("hazard", Finding.Of(default, step.Hazard));
        });
        json.Objects("at", survivals, finding =>
        {
            json.Number("time", finding.Quantity.Argument);
            json.Estimate("survival", finding);
        });
    }

    internal override void WriteCsv(CsvWriter csv)
    {
        csv.Header(
            "start",
            "time",
            "atRisk",
            "failures",
            "survival",
            "standardError",
            "lower",
            "upper",
            "hazard",
            "hazardStandardError"
        );
        foreach (CurveStep step in Curve.Steps)
        {
            csv.Numbers(
                    step.Start,
                    step.Time,
                    step.AtRisk,
                    step.Failures,
                    step.Survival.Value,
                    step.Survival.StandardError,
                    step.Survival.Lower,
                    step.Survival.Upper
                )
                .Numbers(step.Hazard.Value, step.Hazard.StandardError)
                .EndRow();
        }
    }

    private IEnumerable<Message> OwnWarnings()
    {
        double latest = Curve.Data.LatestTime;
        foreach (Finding finding in survivals.Where(finding => double.IsNaN(finding.Value)))
        {
            string where =
                finding.Quantity.Argument > latest
                    ? "after the last observation"
                    : "inside an interval where the curve drops";
            yield return $"The data does not determine the {finding.Quantity}: that age is {where}.";
        }

        if (!Curve.Data.IsTruncated)
            yield break;

        double end = Curve
            .Steps.Where(step => step.Survival.Value == 0)
            .Select(step => step.Time)
            .FirstOrDefault(latest);
        if (end < latest)
        {
            yield return $"Every unit at risk had failed by {Show.Brief(end)}, so the curve is zero from there on, "
                + $"though others entered later. Leave out the units that entered earliest.";
        }
    }

    private static string[] Cells(Finding finding, int decimals) =>
        Array.ConvertAll([finding.Value, finding.StandardError, finding.Lower, finding.Upper], value =>
            Figures.Fixed(value, decimals)
        );
}
