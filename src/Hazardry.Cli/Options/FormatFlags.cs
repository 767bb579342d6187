namespace Hazardry.Cli;

/// <summary>The flags that choose how a tabular result is printed.</summary>
internal sealed class FormatFlags(Command command)
{
    private readonly Option<bool> json = Flag.Switch(command, "--json", "Print JSON.");
    private readonly Option<bool> csv = Flag.Switch(command, "--csv", "Print CSV.");

    /// <summary>Checks the flags before any work is done, and returns what prints a result in the chosen format.</summary>
    public Action<ITabularResult> Read(ParseResult parsed, Terminal terminal) => (parsed.GetValue(json), parsed.GetValue(csv)) switch
    {
        (true, true) => throw new InvalidInputException("--json and --csv cannot go together. Choose one."),
        (true, _) => result => terminal.PrintJson(result.WriteJson),
        (_, true) => result => result.WriteCsv(new(terminal.Out)),
        _ => result => terminal.Print(result.Blocks()),
    };
}
