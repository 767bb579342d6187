namespace Hazardry.Cli;

/// <summary>The flags that choose how a result is printed.</summary>
internal sealed class FormatFlags(Command command, bool tabular = true)
{
    private readonly Option<bool> json = Flag.Switch(command, "--json", "Print JSON.");
    private readonly Option<bool>? csv = tabular ? Flag.Switch(command, "--csv", "Print CSV.") : null;

    public ResultFormat Read(ParseResult parsed) =>
        (parsed.GetValue(json), csv is not null && parsed.GetValue(csv)) switch
        {
            (true, true) => throw new InvalidInputException("--json and --csv cannot go together. Choose one."),
            (true, false) => ResultFormat.Json,
            (false, true) => ResultFormat.Csv,
            _ => ResultFormat.Text,
        };
}
