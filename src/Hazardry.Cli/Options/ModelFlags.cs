namespace Hazardry.Cli;

/// <summary>The flag that states a life distribution.</summary>
internal sealed class ModelFlags(Command command)
{
    private readonly Flag model = new(command, "--model", "MODEL", "The life distribution, such as weibull:shape=2,scale=100.");

    public Distribution Read(ParseResult parsed) =>
        Distribution.Parse(model.Text(parsed) ?? throw new InvalidInputException("--model is needed. For example: --model weibull:shape=2,scale=100"));
}
