namespace Hazardry.Cli;

/// <summary>What a command's work gives: a result, and the reason if it holds no answer.</summary>
internal sealed record Outcome(IResult Result, string? Failure = null)
{
    /// <summary>Prints both, and returns the exit status.</summary>
    public int Show(Action<IResult> print, Terminal terminal)
    {
        print(Result);
        if (Failure is not null)
            terminal.Fail(Failure);
        return Failure is null ? ExitStatus.Done : ExitStatus.NoEstimate;
    }
}
