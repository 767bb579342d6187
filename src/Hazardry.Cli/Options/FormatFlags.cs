namespace Hazardry.Cli;

/// <summary>The flags that choose how a result is printed.</summary>
internal sealed class FormatFlags(Command command, bool tabular = true)
{
    private readonly Option<bool> json = Flag.Switch(command, "--json", "Print JSON.");
    private readonly Option<bool>? csv = tabular ? Flag.Switch(command, "--csv", "Print CSV.") : null;

    /// <summary>Checks the flags before any work is done, and returns what prints a result and its warnings.</summary>
    public Action<IResult> Read(ParseResult parsed, Terminal terminal)
    {
        bool asJson = parsed.GetValue(json);
        bool asCsv = csv is not null && parsed.GetValue(csv);
        if (asJson && asCsv)
            throw new InvalidInputException("--json and --csv cannot go together. Choose one.");

        return result =>
        {
            if (asCsv)
                ((ITabularResult)result).WriteCsv(new(terminal.Out));
            else if (asJson)
                JsonOutput.Write(terminal.Out, result.WriteJson);
            else
                terminal.Out.Write(PlainText.Render(result.Blocks()));
            terminal.Warn(result.Warnings);
        };
    }
}
