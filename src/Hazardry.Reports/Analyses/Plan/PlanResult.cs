using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>
/// One plan in a <see cref="PlanResult"/>. <paramref name="Reached"/> says whether it meets the precision asked for, if
/// any was.
/// </summary>
internal sealed record PlanRow(PlanForecast Forecast, bool? Reached = null);

/// <summary>Plans side by side, best first.</summary>
[JsonConverter(typeof(ResultConverter<PlanResult>))]
public sealed class PlanResult : AnalysisResult
{
    /// <summary>
    /// With fewer expected failures than this, a real test scatters noticeably more than the large-sample figure.
    /// </summary>
    private const int FewFailures = 20;

    private const int MostPlansChecked = 3;

    internal PlanResult(FamilyDistribution life, PlanRequest request, IEnumerable<PlanRow> rows)
    {
        Life = life;
        Rows = [.. rows];
        Criterion = request.CriterionInForce;
        Quantiles = request.Quantiles;
        Level = request.Level;
        Target = request.Precision;
    }

    /// <inheritdoc/>
    public override Message? Failure => WhyNoAnswer();

    internal FamilyDistribution Life { get; }

    internal IReadOnlyList<PlanRow> Rows { get; }

    internal PlanCriterion Criterion { get; }

    internal IReadOnlyList<double> Quantiles { get; }

    internal double Level { get; }

    /// <summary>The search that found the plans, if one did.</summary>
    internal RemovalSearch? Search { get; init; }

    /// <summary>The precision that set the numbers of units, if one did.</summary>
    internal double? Target { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Message> Warnings => [.. FindWarnings()];

    /// <summary>What each plan will cost and deliver, best first.</summary>
    public IReadOnlyList<PlanForecast> Forecasts => [.. Rows.Select(row => row.Forecast)];

    /// <summary>The fraction by which a plan's criterion is below Type-II's, and the time that it adds.</summary>
    internal (double Gain, double Extra) AgainstTypeII(PlanForecast plan) =>
        (
            1 - plan.Criterion(Criterion) / Search!.TypeII.Criterion(Criterion),
            plan.ExpectedDuration - Search.TypeII.ExpectedDuration
        );

    internal override IEnumerable<Block> Blocks() => PlanBlocks.All(this);

    private protected override Report BuildReport(CancellationToken cancellation) => PlanReport.Of(this);

    internal override void WriteJson(Utf8JsonWriter json, Func<Remedy, string>? wording)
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

        json.Warnings(Warnings, wording);
        json.Objects("results", Rows, row => WriteResult(json, row));
    }

    internal override void WriteCsv(CsvWriter csv)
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

    private Message? WhyNoAnswer()
    {
        if (Search is { Best: [] })
        {
            string quickest = Figures.Rounded(Search.TypeII.ExpectedDuration);
            return $"No plan is that quick: even Type-II is expected to take {quickest}. "
                + $"Use more units or fewer failures.";
        }

        if (Rows[0].Reached == false)
        {
            return $"No number of units reaches that precision. "
                + $"Allow more failures, more inspections or a longer test.";
        }

        return null;
    }

    /// <summary>The study that would check some plans of one size.</summary>
    private Remedy StudyOf(long units, IEnumerable<CensoringPlan> plans)
    {
        string[] texts = [.. plans.Select(plan => plan.ToString())];
        string quantiles = string.Join(',', Quantiles.Select(Show.Exact));
        string listed = string.Join(", ", texts.Select(text => $"(CensoringPlan.Parse(\"{text}\"), {units})"));
        return new(
            [
                ("SimulateRequest", null),
                ("SimulateRequest.Run.model", Life.ToString()),
                ("SimulateRequest.Units", Show.Exact(units)),
                .. texts.Select(text => ("SimulateRequest.Plans", (string?)text)),
                ("SimulateRequest.Quantiles", quantiles),
            ],
            $"new SimulateRequest {{ Plans = [{listed}], Quantiles = [{quantiles}] }}.Run(Distribution.Parse(\"{Life}\"))"
        );
    }

    private IEnumerable<Message> FindWarnings()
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

        IEnumerable<Message> studies = small
            .Take(MostPlansChecked)
            .GroupBy(plan => plan.Units, plan => plan.Plan)
            .Select(Message (size) => $"{StudyOf(size.Key, size)}");
        string fewest = Figures.Rounded(small.Min(plan => plan.ExpectedFailures), 2);
        yield return $"With as few as {fewest} failures expected, these large-sample figures flatter the test. "
            + $"Check with: {Message.Join("; ", studies)}";
    }
}
