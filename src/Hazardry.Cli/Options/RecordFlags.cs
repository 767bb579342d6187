namespace Hazardry.Cli;

/// <summary>The flags that say how the test behind a data file was run.</summary>
internal sealed class RecordFlags(Command command)
{
    private readonly Flag plan = new(
        command,
        "--plan",
        "PLAN",
        "How the test was run, such as type2:r=10. Survivors are added, or checked. "
            + "With covariates it is each condition's; or repeat it, once for each."
    );
    private readonly Flag units = new(command, "--units", "N", "The units put on test under --plan.");

    public DataRequest<TResult> Apply<TResult>(DataRequest<TResult> request, ParseResult parsed)
        where TResult : AnalysisResult
    {
        request = request with { Units = units.Whole(parsed, 1, 1L << 53) };
        if (request is RegressionRequest<TResult> regression && plan.All(parsed) is [_, _, ..] several)
            return regression with { ConditionPlans = Array.ConvertAll(several, CensoringPlan.Parse) };
        return request with { Plan = plan.Text(parsed) is { } text ? CensoringPlan.Parse(text) : null };
    }
}
