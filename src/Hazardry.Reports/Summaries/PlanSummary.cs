using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>One plan in a <see cref="PlanSummary"/>. <paramref name="Reached"/> says whether it meets the precision asked for, if any was.</summary>
internal sealed record PlanRow(PlanForecast Forecast, bool? Reached = null);

/// <summary>Plans side by side, best first.</summary>
internal sealed record PlanSummary(
    FamilyDistribution Life,
    IReadOnlyList<PlanRow> Rows,
    PlanCriterion Criterion,
    IReadOnlyList<double> Quantiles,
    double Level
) : ITabularResult, IReportable
{
    /// <summary>With fewer expected failures than this, a real test scatters noticeably more than the large-sample figure.</summary>
    private const int FewFailures = 20;

    private const int MostPlansChecked = 3;

    /// <summary>The search that found the plans, if one did.</summary>
    public RemovalSearch? Search { get; init; }

    /// <summary>The precision that set the numbers of units, if one did.</summary>
    public double? Target { get; init; }

    public long? Seed => null;

    public IReadOnlyList<string> Warnings => [.. FindWarnings()];

    public IEnumerable<PlanForecast> Forecasts => Rows.Select(row => row.Forecast);

    /// <summary>The fraction by which a plan's criterion is below Type-II's, and the time that it adds.</summary>
    public (double Gain, double Extra) AgainstTypeII(PlanForecast plan) =>
        (
            1 - plan.Criterion(Criterion) / Search!.TypeII.Criterion(Criterion),
            plan.ExpectedDuration - Search.TypeII.ExpectedDuration
        );

    public IEnumerable<Block> Blocks() => PlanBlocks.All(this);

    public Report ToReport(CancellationToken cancellation) => PlanReport.Of(this);

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("model", Life.ToString());
        json.WriteString("rankedBy", Criterion.ToString());
        json.Number("level", Level);
        json.Number("precision", Target);
        if (Search is not null)
        {
            json.Object("search", () =>
            {
                json.WriteBoolean("exhaustive", Search.IsExhaustive);
                json.WriteNumber("plansEvaluated", Search.PlansEvaluated);
            });
        }

        json.Strings("warnings", Warnings);
        json.Objects("results", Rows, row => WriteResult(json, row));
    }

    public void WriteCsv(CsvWriter csv)
    {
        csv.Header(
            "plan",
            "units",
            "criterion",
            "expectedFailures",
            "expectedDuration",
            "duration95",
            "probabilityOfNoFailure",
            "probabilityOfAtMostOneFailure",
            "p",
            "life",
            "standardError",
            "precision"
        );
        foreach (PlanForecast plan in Forecasts)
        {
            double late = plan.DurationQuantile(0.95);
            foreach (double p in Quantiles)
            {
                Estimate life = plan.Quantile(p, Level);
                csv.Text(plan.Plan.ToString())
                    .Numbers(
                        plan.Units,
                        plan.Criterion(Criterion),
                        plan.ExpectedFailures,
                        plan.ExpectedDuration,
                        late,
                        plan.ProbabilityOfNoFailure
                    )
                    .Numbers(
                        plan.ProbabilityOfAtMostOneFailure,
                        p,
                        life.Value,
                        life.StandardError,
                        plan.Precision(p, Level)
                    )
                    .EndRow();
            }
        }
    }

    private void WriteResult(Utf8JsonWriter json, PlanRow row)
    {
        PlanForecast plan = row.Forecast;
        json.WriteString("plan", plan.Plan.ToString());
        json.WriteNumber("units", plan.Units);
        json.Numbers("removals", plan.Plan.Removals?.Select(count => (double)count));
        json.Number("criterion", plan.Criterion(Criterion));
        json.Number("expectedFailures", plan.ExpectedFailures);
        json.Number("expectedDuration", plan.ExpectedDuration);
        json.Number("duration95", plan.DurationQuantile(0.95));
        json.Number("probabilityOfNoFailure", plan.ProbabilityOfNoFailure);
        json.Number("probabilityOfAtMostOneFailure", plan.ProbabilityOfAtMostOneFailure);
        if (row.Reached is bool reached)
            json.WriteBoolean("reachesPrecision", reached);
        if (Search is not null)
        {
            (double gain, double extra) = AgainstTypeII(plan);
            json.Number("gainOverTypeII", gain);
            json.Number("extraDuration", extra);
        }

        json.Matrix("covariance", plan.Covariance);
        json.Objects("quantiles", Quantiles, p =>
        {
            json.Number("p", p);
            json.EstimateMembers(Finding.Of(default, plan.Quantile(p, Level)));
            json.Number("precision", plan.Precision(p, Level));
        });
    }

    private IEnumerable<string> FindWarnings()
    {
        foreach (
            PlanForecast plan in Rows.Where(row => row.Reached == false && !double.IsNaN(row.Forecast.Covariance[0, 0]))
                .Select(row => row.Forecast)
        )
        {
            yield return $"No number of units reaches a factor of {Show.Exact(Target!.Value)} under {plan.Plan}. The closest is {Figures.Rounded(plan.Precision(Quantiles[0], Level))}, with {Show.Count(plan.Units, "unit")}.";
        }

        foreach (PlanForecast plan in Forecasts)
        {
            if (double.IsNaN(plan.Covariance[0, 0]))
                yield return $"{PlanBlocks.Title(plan)} cannot tell the parameters apart, so it has no precision.";
            else if (plan.ProbabilityOfAtMostOneFailure > 0.05)
                yield return $"{PlanBlocks.Title(plan)} ends with at most one failure {Figures.Percent(plan.ProbabilityOfAtMostOneFailure, 0)} of the time, and then gives little or nothing.";
        }

        PlanForecast[] small = [.. Forecasts.Where(plan => plan.ExpectedFailures < FewFailures - 1e-6)];
        if (small.Length == 0)
            yield break;

        IEnumerable<string> commands = small
            .Take(MostPlansChecked)
            .GroupBy(plan => plan.Units)
            .Select(size =>
                Shell.Command([
                    "simulate",
                    "--model",
                    Life.ToString(),
                    "--units",
                    Show.Exact(size.Key),
                    .. size.SelectMany(plan => new[] { "--plan", plan.Plan.ToString() }),
                    "--quantile",
                    string.Join(',', Quantiles.Select(Show.Exact)),
                ])
            );
        yield return $"With as few as {Figures.Rounded(small.Min(plan => plan.ExpectedFailures), 2)} failures expected, these large-sample figures flatter the test. Check with: {string.Join("; ", commands)}";
    }
}
