namespace Hazardry.Cli;

internal sealed class CompareCommand : DataCommand
{
    private const string Help = """
        Fit several families and rank them by AICc, each with its B10 life.

        Example: hazardry compare test.csv --dist weibull,lognormal,gamma --report compare.html
        """;

    private readonly Flag families;
    private readonly Flag components;
    private readonly InferenceFlags inference;
    private readonly EstimationFlags estimation;

    public CompareCommand(Terminal terminal)
        : base("compare", Help, terminal)
    {
        families = new(this, "--dist", "A,B", "The families to compare. [default: all]");
        components = new(this, "--components", "K", "Also fit mixtures of each, with up to K components.");
        inference = new(this);
        estimation = new(this, oneFamily: false);
        Complete(tabular: true);
    }

    protected override Func<Input, Outcome> Prepare(ParseResult parsed, OutputFiles outputs)
    {
        Family[]? chosen = families.Items(parsed) is { } names ? Array.ConvertAll(names, Family.Parse) : null;
        int most = (int)(components.Whole(parsed, 1, 10) ?? 1);
        FitOptions options = estimation.Read(parsed);
        Func<Input, SummaryOptions> wanted = inference.Read(parsed);
        return input =>
        {
            using ProgressBar progress = new(Terminal);
            Comparison comparison = Comparison.Of(input.Data, chosen, most, options, progress, Terminal.Cancellation);
            return new(
                new ComparisonSummary(input.Data, comparison, wanted(input), Terminal.Cancellation),
                comparison.Models.Count > 0 ? null : $"No model could be fitted. {comparison.Skipped[0].Reason}"
            );
        };
    }
}
