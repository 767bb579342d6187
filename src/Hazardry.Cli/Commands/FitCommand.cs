namespace Hazardry.Cli;

internal sealed class FitCommand : DataCommand
{
    private const string Help = """
        Fit a life distribution: parameters, B-lives and reliability, with confidence intervals.

        Example: hazardry fit test.csv --dist weibull --quantile 0.1 --at 500
        """;

    private readonly Flag family;
    private readonly Flag components;
    private readonly Flag memberships;
    private readonly InferenceFlags inference;
    private readonly EstimationFlags estimation;
    private readonly Option<bool> information;
    private readonly Option<bool> trace;

    public FitCommand(Terminal terminal)
        : base("fit", Help, terminal)
    {
        family = new(
            this,
            "--dist",
            "NAME",
            "exponential, weibull, gamma, genexp, lognormal, loglogistic, normal, sev or logistic. [default: weibull]"
        );
        components = new(this, "--components", "K", "Fit a mixture of K members of the family.");
        inference = new(this);
        estimation = new(this);
        information = Flag.Switch(this, "--information", "Print the observed, complete and missing information.");
        trace = Flag.Switch(this, "--trace", "Print every iterate.");
        memberships = new(
            this,
            "--memberships",
            "FILE",
            "Write each row's probability of belonging to each component, as CSV."
        );
        Complete(tabular: false);
    }

    protected override Func<Input, Outcome> Prepare(ParseResult parsed, OutputFiles outputs)
    {
        Family chosen = Family.Parse(family.Text(parsed) ?? "weibull");
        FitOptions options = estimation.Read(parsed) with { Trace = parsed.GetValue(trace) };
        Func<Input, SummaryOptions> wanted = inference.Read(parsed);
        int count = (int)(components.Whole(parsed, 1, 10) ?? 1);
        if (count == 1 && memberships.IsGiven(parsed))
            throw new InvalidInputException("--memberships needs a mixture. Give --components 2 or more.");

        Func<string?, string>? membershipsPath = outputs.Reserve(memberships, parsed);
        CancellationToken cancellation = Terminal.Cancellation;
        return input =>
        {
            Fit fit =
                count == 1
                    ? chosen.Fit(input.Data, options, cancellation)
                    : chosen.FitMixture(input.Data, count, options, cancellation);
            using ProgressBar progress = new(Terminal);
            FitSummary summary = new(
                fit,
                wanted(input) with
                {
                    Information = parsed.GetValue(information),
                },
                progress,
                cancellation
            );
            if (membershipsPath is not null && fit is MixtureFit { Converged: true } mixture)
            {
                OutputFiles.Write(membershipsPath(input.File.Group), writer =>
                    MembershipCsv.Write(new(writer), mixture, input.LineOf, cancellation)
                );
            }

            return new(summary, summary.HasAnswer ? null : fit.Reason + Advice.For(summary));
        };
    }
}
