namespace Hazardry.Cli;

/// <summary>A command's surroundings. Results go to <paramref name="Out"/>; warnings, progress and errors to <paramref name="Error"/>.</summary>
internal sealed record Terminal(
    Func<Stream> OpenInput,
    TextWriter Out,
    TextWriter Error,
    bool IsInteractive,
    CancellationToken Cancellation
)
{
    private const string Red = "31";
    private const string Yellow = "33";

    /// <summary>Prints warnings after the results so far, where the eye ends up.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        Out.Flush();
        foreach (string warning in warnings)
            Say("warning", Yellow, warning);
    }

    /// <summary>Says something that is no part of the result.</summary>
    public void Note(string message)
    {
        Out.Flush();
        Error.Write(PlainText.Safe(message) + "\n");
    }

    public void Fail(string message) => Say("error", Red, message);

    private void Say(string label, string colour, string message)
    {
        bool coloured = IsInteractive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        Error.Write($"{(coloured ? $"\e[{colour}m{label}:\e[0m" : $"{label}:")} {PlainText.Safe(message)}\n");
    }
}
