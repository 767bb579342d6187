namespace Hazardry.Cli;

internal sealed class FitCommand : Command
{
    private const string Help = """
        Fit a life distribution: parameters, B-lives and reliability, with confidence intervals.

        Example: hazardry fit test.csv --dist weibull --quantile 0.1 --at 500
        """;

    private readonly Terminal terminal;
    private readonly Flag family, components, memberships;
    private readonly QuantityFlags quantities;
    private readonly IntervalFlags intervals;
    private readonly EstimationFlags estimation;
    private readonly FileFlags file;
    private readonly RecordFlags record;
    private readonly SeedFlag seed;
    private readonly Option<bool> json, information, trace;

    public FitCommand(Terminal terminal)
        : base("fit", Help)
    {
        this.terminal = terminal;
        family = new(this, "--dist", "NAME", "exponential, weibull, gamma, genexp, lognormal, loglogistic, normal, sev or logistic. [default: weibull]");
        components = new(this, "--components", "K", "Fit a mixture of K members of the family.");
        record = new(this);
        quantities = new(this);
        intervals = new(this);
        seed = new(this);
        json = Flag.Switch(this, "--json", "Print JSON.");
        information = Flag.Switch(this, "--information", "Print the observed, complete and missing information.");
        trace = Flag.Switch(this, "--trace", "Print every iterate.");
        memberships = new(this, "--memberships", "FILE", "Write each row's probability of belonging to each component, as CSV.");
        estimation = new(this);
        file = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Family chosen = Family.Parse(family.Text(parsed) ?? "weibull");
        FitOptions options = estimation.Read(parsed) with { Trace = parsed.GetValue(trace) };
        SummaryOptions wanted = quantities.Read(parsed) with { Intervals = intervals.Read(parsed), Information = parsed.GetValue(information) };
        seed.Read(parsed);
        int count = (int)(components.Whole(parsed, 1, 10) ?? 1);
        if (count == 1 && memberships.IsGiven(parsed))
            throw new InvalidInputException("--memberships needs a mixture. Give --components 2 or more.");

        OutputFiles outputs = new(file.PathOf(parsed));
        string? membershipsPath = outputs.Reserve(memberships, parsed);
        Input input = record.Read(parsed)(file.Read(parsed, terminal));

        Fit fit = input.Locating(() => count == 1
            ? chosen.Fit(input.Data, options, terminal.Cancellation)
            : chosen.FitMixture(input.Data, count, options, terminal.Cancellation));
        FitSummary summary = new(fit, wanted with { Source = input.Source, Test = input.Test }, terminal.Cancellation);
        if (membershipsPath is not null && fit is MixtureFit { Converged: true } mixture)
            OutputFiles.Write(membershipsPath, writer => MembershipCsv.Write(new(writer), mixture, input.LineOf, terminal.Cancellation));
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
