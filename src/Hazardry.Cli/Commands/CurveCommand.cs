namespace Hazardry.Cli;

internal sealed class CurveCommand : DataCommand
{
    private const string Help = """
        Estimate survival without a model: Kaplan-Meier, Turnbull or actuarial, as the data calls for.

        Example: hazardry curve test.csv --at 100,500 --plots plots
        """;

    private readonly Flag ages;
    private readonly Flag estimator;
    private readonly LevelFlag level;

    public CurveCommand(Terminal terminal)
        : base("curve", Help, terminal)
    {
        ages = new(this, "--at", "T1,T2", "Ages at which to give the survival.");
        level = new(this);
        estimator = new(
            this,
            "--estimator",
            "NAME",
            "kaplan-meier, turnbull or actuarial. [default: chosen from the data]"
        );
        Complete(tabular: true);
    }

    protected override Func<Input, Outcome> Prepare(ParseResult parsed, OutputFiles outputs)
    {
        double[] times = ages.Numbers(parsed) ?? [];
        double confidence = level.Read(parsed);
        CurveEstimator chosen = (CurveEstimator)estimator.Choice(parsed, Words.Estimators);
        return input =>
        {
            // Under an inspection plan units leave exactly at an inspection, which the actuarial estimator would not assume.
            bool exactExits =
                chosen == CurveEstimator.Auto
                && input.Test is not null
                && input.Data.LeftCensored + input.Data.IntervalCensored > 0;
            SurvivalCurve curve = SurvivalCurve.Of(
                input.Data,
                exactExits ? CurveEstimator.Turnbull : chosen,
                confidence,
                Terminal.Cancellation
            );
            return new(new CurveSummary(curve, times, input.Source, input.Test));
        };
    }
}
