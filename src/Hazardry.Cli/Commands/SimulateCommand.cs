namespace Hazardry.Cli;

internal sealed class SimulateCommand : Command
{
    private const string Help = """
        Study plans by Monte Carlo: bias, scatter and interval coverage of the estimates.

        Example: hazardry simulate --model weibull:shape=2,scale=100 --units 20 --plan type2:r=5 --plan type1:time=55
        """;

    private readonly Terminal terminal;
    private readonly ModelFlags model;
    private readonly PlanListFlags plans;
    private readonly Flag replicates;
    private readonly SeedFlag seed;
    private readonly QuantityFlags quantities;
    private readonly IntervalFlags intervals;
    private readonly FormatFlags format;
    private readonly ReportFlags report;
    private readonly EstimationFlags estimation;

    public SimulateCommand(Terminal terminal)
        : base("simulate", Help)
    {
        this.terminal = terminal;
        model = new(this);
        plans = new(this);
        replicates = new(this, "--reps", "R", "The number of tests to simulate for each plan. [default: 10000]");
        seed = new(this);
        quantities = new(this, "survival");
        intervals = new(this);
        format = new(this);
        report = new(this);
        estimation = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Distribution truth = model.Read(parsed);
        SizedPlan[] listed = plans.Read(parsed);
        SummaryOptions wanted = quantities.Read(parsed);
        Action<IResult> print = format.Read(parsed, terminal);
        Action<IResult, string?> writeFiles = report.Read(
            parsed,
            terminal,
            new([.. model.Files(parsed), .. plans.Files(parsed)])
        );
        StudyOptions options = new()
        {
            Replicates = (int)(replicates.Whole(parsed, 1, 1_000_000_000) ?? 10_000),
            Seed = seed.Read(parsed),
            Quantities = [.. wanted.Quantiles.Select(Quantity.Quantile), .. wanted.Ages.Select(Quantity.Survival)],
            Fit = estimation.Read(parsed),
            Intervals = intervals.Read(parsed),
        };

        // A fault in the last plan should not wait for all the others to run.
        foreach (SizedPlan item in listed)
            item.Plan.Validate(truth, item.Units);

        List<StudyResult> results = [];
        using (ProgressBar progress = new(terminal))
        {
            foreach (SizedPlan item in listed)
            {
                progress.Part = (results.Count, listed.Length);
                results.Add(
                    Study.Run(truth, item.Plan, options with { Units = item.Units }, progress, terminal.Cancellation)
                );
            }
        }

        StudySummary summary = new(truth, options, results);
        writeFiles(summary, null);
        print(summary);
        return ExitStatus.Done;
    }
}
