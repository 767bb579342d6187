namespace Hazardry.Reports;

/// <summary>What a reader should know before trusting a forecast, in plain words.</summary>
internal static class PlanWarnings
{
    /// <summary>
    /// With fewer expected failures than this, a real test scatters noticeably more than the large-sample figure.
    /// </summary>
    private const int FewFailures = 20;

    private const int MostPlansChecked = 3;

    /// <summary>Why no plan does what was asked; null if one does.</summary>
    public static Message? Failure(PlanResult result)
    {
        if (result.Search is { Best: [] })
        {
            string quickest = Figures.Rounded(result.Search.TypeII.ExpectedDuration);
            return $"No plan is that quick: even Type-II is expected to take {quickest}. "
                + $"Use more units or fewer failures.";
        }

        if (result.Rows[0].Reached == false)
        {
            return $"No number of units reaches that precision. "
                + $"Allow more failures, more inspections or a longer test.";
        }

        return null;
    }

    public static IEnumerable<Message> Of(PlanResult result)
    {
        IEnumerable<PlanForecast> fallingShort = result
            .Rows.Where(row => row.Reached == false)
            .Select(row => row.Forecast);
        foreach (PlanForecast plan in fallingShort.Where(HasPrecision))
        {
            string closest = Figures.Rounded(plan.Precision(result.Quantiles[0], result.Level));
            yield return $"No number of units reaches a factor of {Show.Exact(result.Target!.Value)} "
                + $"under {plan.Plan}. The closest is {closest}, with {Show.Count(plan.Units, "unit")}.";
        }

        foreach (PlanForecast plan in result.Forecasts)
        {
            if (!HasPrecision(plan))
            {
                yield return $"{PlanBlocks.Title(plan)} cannot tell the parameters apart, so it has no precision.";
            }
            else if (plan.ProbabilityOfAtMostOneFailure > 0.05)
            {
                string share = Figures.Percent(plan.ProbabilityOfAtMostOneFailure, 0);
                yield return $"{PlanBlocks.Title(plan)} ends with at most one failure {share} of the time, "
                    + $"and then gives little or nothing.";
            }
        }

        PlanForecast[] small = [.. result.Forecasts.Where(plan => plan.ExpectedFailures < FewFailures - 1e-6)];
        if (small.Length == 0)
            yield break;

        IEnumerable<Message> studies = small
            .Take(MostPlansChecked)
            .GroupBy(plan => plan.Units, plan => plan.Plan)
            .Select(Message (size) => $"{StudyOf(result, size.Key, size)}");
        string fewest = Figures.Rounded(small.Min(plan => plan.ExpectedFailures), 2);
        yield return $"With as few as {fewest} failures expected, these large-sample figures flatter the test. "
            + $"Check with: {Message.Join("; ", studies)}";
    }

    /// <summary>The study that would check some plans of one size.</summary>
    private static Remedy StudyOf(PlanResult result, long units, IEnumerable<CensoringPlan> plans)
    {
        string[] texts = [.. plans.Select(plan => plan.ToString())];
        string quantiles = string.Join(',', result.Quantiles.Select(Show.Exact));
        string listed = string.Join(", ", texts.Select(text => $"(CensoringPlan.Parse(\"{text}\"), {units})"));
        return new(
            [
                ("SimulateRequest", null),
                ("SimulateRequest.Run.model", result.Life.ToString()),
                ("SimulateRequest.Units", Show.Exact(units)),
                .. texts.Select(text => ("SimulateRequest.Plans", (string?)text)),
                ("SimulateRequest.Quantiles", quantiles),
            ],
            $"new SimulateRequest {{ Plans = [{listed}], Quantiles = [{quantiles}] }}"
                + $".Run(Distribution.Parse(\"{result.Life}\"))"
        );
    }

    private static bool HasPrecision(PlanForecast plan) => !double.IsNaN(plan.Covariance[0, 0]);
}
