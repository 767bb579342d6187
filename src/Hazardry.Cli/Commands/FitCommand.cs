namespace Hazardry.Cli;

internal sealed class FitCommand : Command
{
    private const string Help = """
        Fit a life distribution: parameters, B-lives and reliability, with confidence intervals.

        Example: hazardry fit test.csv --dist weibull --quantile 0.1 --at 500
        """;

    private readonly Terminal terminal;
    private readonly Flag family;
    private readonly QuantityFlags quantities;
    private readonly IntervalFlags intervals;
    private readonly EstimationFlags estimation;
    private readonly FileFlags file;
    private readonly RecordFlags record;
    private readonly Option<bool> json, information, trace;

    public FitCommand(Terminal terminal)
        : base("fit", Help)
    {
        this.terminal = terminal;
        family = new(this, "--dist", "NAME", "exponential, weibull, gamma, genexp, lognormal, loglogistic, normal, sev or logistic. [default: weibull]");
        record = new(this);
        quantities = new(this);
        intervals = new(this);
        json = Flag.Switch(this, "--json", "Print JSON.");
        information = Flag.Switch(this, "--information", "Print the observed, complete and missing information.");
        trace = Flag.Switch(this, "--trace", "Print every iterate.");
        estimation = new(this);
        file = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Family chosen = Family.Parse(family.Text(parsed) ?? "weibull");
        FitOptions options = estimation.Read(parsed) with { Trace = parsed.GetValue(trace) };
        SummaryOptions wanted = quantities.Read(parsed) with { Intervals = intervals.Read(parsed), Information = parsed.GetValue(information) };
        Input input = record.Read(parsed)(file.Read(parsed, terminal));

        Fit fit = input.Locating(() => chosen.Fit(input.Data, options, terminal.Cancellation));
        FitSummary summary = new(fit, wanted with { Source = input.Source, Test = input.Test }, terminal.Cancellation);
        if (parsed.GetValue(json))
            terminal.PrintJson(writer => FitJson.WriteMembers(writer, summary));
        else
            terminal.Print(FitBlocks.All(summary));

        terminal.Warn(summary.Warnings);
        if (summary.HasAnswer)
            return ExitStatus.Done;

        terminal.Fail(fit.Reason + Advice.For(summary));
        return ExitStatus.NoEstimate;
    }
}
