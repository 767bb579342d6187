namespace Hazardry.Cli;

internal sealed class PlanCommand : Command
{
    private const string Help = """
        Plan the next test: what plans cost and deliver, the best removals, the sample size, or a demonstration.

        Example: hazardry plan --model weibull:shape=2,scale=100 --units 20 --plan type2:r=10 --plan type1:time=80
                 hazardry plan --model pilot.json --units 20 --failures 8 --optimize quantile:0.1
                 hazardry plan --model pilot.json --plan type1:time=80 --quantile 0.1 --precision 1.5
                 hazardry plan --reliability 0.9 --at 1000 --shape 2 --test-time 1500
        """;

    private readonly Terminal terminal;
    private readonly ModelFlags model;
    private readonly PlanListFlags plans;
    private readonly Flag quantiles;
    private readonly Flag failures;
    private readonly Flag optimize;
    private readonly Flag maxDuration;
    private readonly Flag precision;
    private readonly LevelFlag level;
    private readonly DemonstrationFlags demonstration;
    private readonly FormatFlags format;
    private readonly ReportFlags report;

    public PlanCommand(Terminal terminal)
        : base("plan", Help)
    {
        this.terminal = terminal;
        model = new(this);
        plans = new(this);
        quantiles = QuantityFlags.Quantiles(this);
        level = new(this);
        failures = new(this, "--failures", "M", "Find the best progressive removals for M failures.");
        optimize = new(
            this,
            "--optimize",
            "CRITERION",
            "determinant, trace or quantile:P. [default: the first --quantile]"
        );
        maxDuration = new(this, "--max-duration", "T", "With --failures: a limit on the expected duration.");
        precision = new(
            this,
            "--precision",
            "F",
            "Find the fewest units for which the first --quantile's interval is within a factor F."
        );
        demonstration = new(this);
        format = new(this);
        report = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Action<IResult> print = format.Read(parsed, terminal);
        Action<IResult, string?> writeFiles = report.Read(
            parsed,
            terminal,
            new([.. model.Files(parsed), .. plans.Files(parsed)])
        );
        double confidence = level.Read(parsed);
        bool forecasts =
            plans.HasPlans(parsed)
            || Array.Exists([quantiles, failures, optimize, maxDuration, precision], flag => flag.IsGiven(parsed));
        Outcome outcome =
            !demonstration.IsGiven(parsed) ? Forecast(parsed, confidence)
            : forecasts
                ? throw new InvalidInputException(
                    "A demonstration test takes no plan, quantile, failures or precision. Ask for one thing at a time."
                )
            : new(
                demonstration.Read(
                    parsed,
                    model.IsGiven(parsed) ? model.Read(parsed) : null,
                    plans.Sizes(parsed),
                    confidence
                )
            );

        writeFiles(outcome.Result, null);
        return outcome.Show(print, terminal);
    }

    private Outcome Forecast(ParseResult parsed, double confidence)
    {
        FamilyDistribution life =
            model.Read(parsed) as FamilyDistribution
            ?? throw new InvalidInputException("plan works with a single family. Study a mixture with simulate.");
        IReadOnlyList<double> lives = quantiles.Numbers(parsed) ?? new SummaryOptions().Quantiles;
        PlanCriterion criterion = optimize.Text(parsed) is { } text
            ? PlanCriterion.Parse(text)
            : PlanCriterion.Quantile(lives[0]);
        PlanSummary summary = new(life, [], criterion, lives, confidence);

        // A bad value must be refused before anything is printed.
        PlanForecast trial = Planner.Forecast(life, CensoringPlan.Complete, 1);
        foreach (double p in lives)
            trial.Quantile(p, confidence);
        if (failures.IsGiven(parsed))
            return BestRemovals(parsed, summary);
        if (maxDuration.IsGiven(parsed) || (optimize.IsGiven(parsed) && !plans.HasPlans(parsed)))
            throw new InvalidInputException("To search for the best removals, give --failures and --units.");
        return precision.Number(parsed) is double factor
            ? FewestUnits(parsed, summary, factor)
            : new(
                summary with
                {
                    Rows =
                    [
                        .. plans
                            .Read(parsed)
                            .Select(item => new PlanRow(Planner.Forecast(life, item.Plan, item.Units)))
                            .OrderBy(row => row.Forecast.Criterion(criterion)),
                    ],
                }
            );
    }

    private Outcome BestRemovals(ParseResult parsed, PlanSummary summary)
    {
        if (plans.HasPlans(parsed) || precision.IsGiven(parsed) || plans.Sizes(parsed) is not [long units])
        {
            throw new InvalidInputException(
                "--failures searches the plans for one number of units. Give --units, and no --plan or --precision."
            );
        }

        RemovalSearch search = Planner.BestRemovals(
            summary.Life,
            (int)units,
            (int)failures.Whole(parsed, 1, 100_000)!,
            summary.Criterion,
            maxDuration.Number(parsed),
            terminal.Cancellation
        );
        return new(
            summary with
            {
                Search = search,
                Rows =
                [
                    .. search
                        .Best.Append(search.TypeII)
                        .DistinctBy(plan => plan.Plan)
                        .Select(plan => new PlanRow(plan)),
                ],
            },
            search.Best.Count > 0
                ? null
                : $"No plan is that quick: even Type-II is expected to take {Figures.Rounded(search.TypeII.ExpectedDuration)}. Use more units or fewer failures."
        );
    }

    private Outcome FewestUnits(ParseResult parsed, PlanSummary summary, double factor)
    {
        SizedPlan[] listed = plans.Read(parsed, needsUnits: false);
        if (listed.Any(item => item.Units is not null))
            throw new InvalidInputException("--precision finds the number of units, so do not give it too.");

        PlanRow[] rows =
        [
            .. listed
                .Select(item =>
                    Planner.FewestUnits(
                        summary.Life,
                        item.Plan,
                        summary.Quantiles[0],
                        factor,
                        summary.Level,
                        terminal.Cancellation
                    )
                )
                .OrderBy(found => (!found.Reached, found.Test.Units))
                .Select(found => new PlanRow(found.Test, found.Reached)),
        ];
        return new(
            summary with
            {
                Target = factor,
                Rows = rows,
            },
            rows[0].Reached == true
                ? null
                : "No number of units reaches that precision. Allow more failures, more inspections or a longer test."
        );
    }
}
