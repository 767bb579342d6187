namespace Hazardry.Cli;

internal sealed class CompareCommand : DataCommand<CompareResult>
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
        AddCommonFlags(tabular: true);
    }

    protected override DataRequest<CompareResult> ReadRequest(ParseResult parsed)
    {
        CompareRequest request = new()
        {
            Families = families.Items(parsed) is { } names ? Array.ConvertAll(names, Family.Parse) : null,
            Components = (int)(components.Whole(parsed, 1, 10) ?? 1),
            Options = estimation.Read(parsed),
        };
        return inference.Apply(request, parsed);
    }
}
