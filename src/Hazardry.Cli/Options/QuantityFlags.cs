namespace Hazardry.Cli;

/// <summary>The flags that say which life quantities to report.</summary>
internal sealed class QuantityFlags(Command command, string atAges = "survival, hazard and mean residual life")
{
    private readonly Flag quantiles = Quantiles(command);
    private readonly Flag ages = new(command, "--at", "T1,T2", $"Ages for {atAges}.");

    public static Flag Quantiles(Command command) =>
        new(command, "--quantile", "P1,P2", "B-lives, as fractions failed. [default: 0.01,0.1,0.5]");

    public IReadOnlyList<double> ReadQuantiles(ParseResult parsed) =>
        quantiles.Numbers(parsed) ?? new DescribeRequest().Quantiles;

    public IReadOnlyList<double> ReadAges(ParseResult parsed) => ages.Numbers(parsed) ?? [];
}
