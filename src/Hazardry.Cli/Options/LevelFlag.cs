namespace Hazardry.Cli;

internal sealed class LevelFlag(Command command)
{
    private readonly Flag level = new(command, "--level", "0.95", "The confidence level.");

    public double Read(ParseResult parsed) => level.Number(parsed) ?? 0.95;
}
