using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>A nonparametric curve, with its survival at chosen ages.</summary>
internal sealed class CurveSummary(
    SurvivalCurve curve,
    IReadOnlyList<double> ages,
    DataSource? source,
    TestRecord? test
) : ITabularResult, IReportable
{
    private const int MostStepsShown = 100;

    private readonly DataSummary data = DataSummary.Of(curve.Data, positive: false, source);
    private readonly Finding[] survivals =
    [
        .. ages.Select(age => Finding.Of(Quantity.Survival(age), curve.Survival(age))),
    ];

    public IReadOnlyList<string> Warnings =>
        [
            .. source?.Warnings ?? [],
            .. survivals
                .Where(finding => double.IsNaN(finding.Value))
                .Select(finding =>
                    $"The data does not determine the {finding.Quantity}: that age is {(finding.Quantity.Argument > curve.Data.LatestTime ? "after the last observation" : "inside an interval where the curve drops")}."
                ),
            .. curve.Data.IsTruncated
            && curve.Steps.Where(step => step.Survival.Value == 0).Take(1).ToArray() is [{ } end]
            && end.Time < curve.Data.LatestTime
                ?
                [
                    $"Every unit at risk had failed by {Show.Brief(end.Time)}, so the curve is zero from there on, though others entered later. Leave out the units that entered earliest.",
                ]
                : Array.Empty<string>(),
        ];

    public long? Seed => null;

    private bool IsActuarial => curve.Estimator == CurveEstimator.Actuarial;

    public IEnumerable<Block> Blocks()
    {
        string level = Figures.Level(curve.Level);
        bool counted = curve.Steps is not [{ AtRisk: double.NaN }, ..];
        bool spans = curve.Estimator != CurveEstimator.KaplanMeier;
        string method =
            Empirical.NameOf(curve.Estimator)
            + (IsActuarial ? "; withdrawals within an interval count as half exposed" : "")
            + (counted ? "; Greenwood errors, log-log bounds" : "")
            + (curve.Data.IsTruncated ? "; given survival to the earliest entry" : "");
        yield return new Facts([.. data.Facts(), .. FitBlocks.PlanFacts(test), ("Curve", method)]);

        int count = curve.Steps.Count;
        int shown = Math.Min(count, MostStepsShown);
        int decimals = count > 0 && curve.Steps[^1].Survival.Value > 0.99 ? 6 : 4;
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
                        .Select(i => curve.Steps[shown == count ? i : (int)((count - 1L) * i / (shown - 1))])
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
                shown < count ? $"{shown} of {Figures.Whole(count)} steps; --csv and --json give them all" : null,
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

    public Report ToReport(CancellationToken cancellation) =>
        new(
            FitReport.TitleOf("Survival curve", data),
            [FitReport.Opening(data)],
            Plots.OfCurve(curve, source?.TimeUnit),
            [new Section("Estimates"), .. Blocks()],
            []
        );

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("estimator", Words.Of(curve.Estimator));
        json.Number("logLikelihood", curve.LogLikelihood);
        json.Number("level", curve.Level);
        json.Strings("warnings", Warnings);
        FitJson.WriteData(json, data);
        json.Objects("steps", curve.Steps, step =>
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

    public void WriteCsv(CsvWriter csv)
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
        foreach (CurveStep step in curve.Steps)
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

    private static string[] Cells(Finding finding, int decimals) =>
        Array.ConvertAll([finding.Value, finding.StandardError, finding.Lower, finding.Upper], value =>
            Figures.Fixed(value, decimals)
        );
}
