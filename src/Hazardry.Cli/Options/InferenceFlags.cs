namespace Hazardry.Cli;

/// <summary>The flags that say what to report of each fit to a data file.</summary>
internal sealed class InferenceFlags(Command command)
{
    private readonly QuantityFlags quantities = new(command);
    private readonly IntervalFlags intervals = new(command);
    private readonly SeedFlag seed = new(command);
    private readonly Option<bool> goodness = Flag.Switch(
        command,
        "--goodness-of-fit",
        "Test whether the data could have come from the fitted model."
    );

    /// <summary>Checks the flags, and returns the options for a given input.</summary>
    public Func<Input, SummaryOptions> Read(ParseResult parsed)
    {
        SummaryOptions options = quantities.Read(parsed) with
        {
            Intervals = intervals.Read(parsed),
            GoodnessOfFit = parsed.GetValue(goodness),
        };
        ResamplingOptions resampling = options.Intervals.Resampling with { Seed = seed.Read(parsed) };
        return input =>
            options with
            {
                Source = input.Source,
                Test = input.Test,
                Intervals = options.Intervals with { Resampling = resampling with { Plan = input.Test?.Plan } },
            };
    }
}
