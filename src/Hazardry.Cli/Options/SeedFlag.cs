namespace Hazardry.Cli;

internal sealed class SeedFlag(Command command)
{
    private readonly Flag seed = new(command, "--seed", "S", "The seed of the random numbers. [default: 1]");

    /// <summary>Seeds stop at 2^53 so that they survive a trip through JSON.</summary>
    public long Read(ParseResult parsed) => seed.Whole(parsed, 0, 1L << 53) ?? 1;
}
