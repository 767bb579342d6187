namespace Hazardry.Tests;

public class StudyTests
{
    private const string Weibull20 = "simulate --model weibull:shape=2,scale=100 --units 20";

    [Fact]
    public void AnExponentialTypeIIStudyMatchesTheChiSquareTheory()
    {
        // The total time on test is gamma(r), so the mean's estimate is unbiased with variance 1/r and excess kurtosis
        // 6/r.
        const int R = 10,
            Reps = 40_000;
        StudyResult result = Of(
            new Exponential(1),
            CensoringPlan.TypeII(R),
            new()
            {
                Units = 25,
                Replicates = Reps,
                Quantities = [Quantity.Mean],
            }
        );
        EstimatorSummary mean = result.Quantities[0];
        Agrees(R / (R - 1.0), result.Parameters[0].Mean);
        Agrees(0, mean.Bias);
        Agrees(1.0 / R, mean.MeanSquaredError);
        Agrees(Enumerable.Range(0, R).Sum(j => 1.0 / (25 - j)), result.MeanDuration);
        Agrees(
            R / ((R - 1.0) * (R - 2)),
            new(result.MeanEstimatedCovariance[0, 0], result.MeanEstimatedCovarianceStandardError[0, 0])
        );
        Close(Math.Sqrt(1.0 / R / Reps), mean.Bias.StandardError, 0.02);
        Close(Math.Sqrt((2 + 6.0 / R) / Reps / R) / 2, mean.StandardDeviation.StandardError, 0.05);
        Assert.Equal(new(R, 0), result.MeanFailures);
    }

    [Fact]
    public void ReplicatesWithoutAnEstimateAreCountedAndKeptInTheTestFigures()
    {
        StudyResult result = Of(new Exponential(0.01), CensoringPlan.TypeI(10), new() { Units = 10 });
        Within(10_000 * Math.Exp(-1), result.FailedFitsByReason["no unit failed"], 4 * 48);
        Agrees(10 * (1 - Math.Exp(-0.1)), result.MeanFailures);
    }

    [Theory]
    [InlineData(IntervalMethod.Likelihood, IntervalSides.Both)]
    [InlineData(IntervalMethod.Likelihood, IntervalSides.Lower)]
    [InlineData(IntervalMethod.Wald, IntervalSides.Upper)]
    [InlineData(IntervalMethod.WaldLinear, IntervalSides.Lower)]
    public void AReplicateIsTheFitOfTheSampleWithItsSeed(IntervalMethod method, IntervalSides sides)
    {
        Weibull truth = new(2, 100);
        CensoringPlan plan = CensoringPlan.TypeII(4);
        Quantity[] quantities = [Quantity.Parameter("shape"), Quantity.Quantile(0.1), Quantity.Survival(40)];
        IntervalOptions intervals = new()
        {
            Method = method,
            Sides = sides,
            Level = 0.7,
        };
        for (int seed = 0; seed < 60; seed++)
        {
            StudyResult one = Of(
                truth,
                plan,
                new()
                {
                    Units = 20,
                    Replicates = 1,
                    Seed = seed,
                    Quantities = quantities,
                    Intervals = intervals,
                }
            );
            IReadOnlyList<Estimate> estimates = FitOf("weibull", plan.Sample(truth, 20, seed).Data)
                .Estimates(quantities, intervals, cancellation: TestContext.Current.CancellationToken);
            foreach ((EstimatorSummary row, Estimate estimate) in one.Quantities.Zip(estimates))
            {
                Close(estimate.Value, row.Mean.Value, 1e-9, row.True);
                Assert.Equal(estimate.Lower <= row.True && row.True <= estimate.Upper ? 1 : 0, row.Coverage.Value);
            }
        }
    }

    [Fact]
    public void ASeedGivesTheSameOutputOnAnyNumberOfThreads()
    {
        const string Command = Weibull20 + " --plan type1:time=40 --plan inspection:50@0.2,90 --reps 3001 --json";
        Assert.Equal(Run.Of(Command + " --threads 1").Out, Run.Of(Command + " --threads 7").Out);
        Assert.NotEqual(
            Run.Of(Command).Number("results.0.meanFailures"),
            Run.Of(Command + " --seed 2").Number("results.0.meanFailures")
        );
    }

    [Fact]
    public void EmGivesTheSameStudyInMoreIterations()
    {
        Run em = Run.Of(Weibull20 + " --plan type2:r=10 --reps 100 --method em --json"),
            newton = Run.Of(Weibull20 + " --plan type2:r=10 --reps 100 --json");
        Close(newton.Number("results.0.parameters.shape.mse"), em.Number("results.0.parameters.shape.mse"), 1e-6);
        Assert.True(em.Number("results.0.meanIterations") > 5 * newton.Number("results.0.meanIterations"));
    }

    [Fact]
    public void AFileOfPlansMayGiveUnitsAndComments()
    {
        using Scratch scratch = new();
        Run run = Run.Of(
            $"{Weibull20},30 --reps 10 --quantile 0.1 --csv --plans {scratch.Write("plans.txt", "# two plans\r\ntype2:r=5\r\n\r\n8 progressive:1*4 # own size\r\n")}"
        );
        Assert.Equal(
            ["type2:r=5,20", "type2:r=5,30", "progressive:1*4,8"],
            run.Out.Split('\n')[1..^1].Select(line => string.Join(',', line.Split(',')[..2])).Distinct()
        );
        Run.Of($"{Weibull20} --plans {scratch.Write("bad.txt", "type2:r=5\ntype2:r=x\n")}")
            .Failed(2, "bad.txt, line 2");
    }

    [Fact]
    public void CancellingStopsAStudyThatWouldRunForHours()
    {
        using CancellationTokenSource source = new();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Study.Run(
                new Weibull(2, 1),
                CensoringPlan.Complete,
                new() { Units = 50, Replicates = 1_000_000_000 },
                new OnReport(source.Cancel),
                source.Token
            )
        );
    }

    [Fact]
    public void ProgressIsDrawnOnlyOnATerminalAndErasedAfter()
    {
        foreach (bool interactive in (bool[])[true, false])
        {
            using StringWriter error = new();
            using (
                Cli.ProgressBar bar = new(
                    new(() => Stream.Null, TextWriter.Null, error, interactive, default),
                    TimeSpan.Zero
                )
            )
            {
                new Reports.PartOfProgress(bar, 1, 2).Report(0.5);
            }

            Assert.Matches(interactive ? @"^\r\[#{22}\.{8}\]  75%  \d+:\d\d left\r +\r$" : "^$", error.ToString());
        }
    }

    [Theory]
    [InlineData("simulate --units 20", "--model is needed")]
    [InlineData("simulate --model weibull:shape=2 --units 20", "lacks scale")]
    [InlineData("simulate --model weibull:shape=2,scale=1 --plan type2:r=5", "Give --units")]
    [InlineData(Weibull20 + " --plan type2:r=25", "needs at least 25")]
    [InlineData(Weibull20 + " --plan type1:time=0", "not above zero")]
    [InlineData(Weibull20 + ",000", "without separators")]
    [InlineData(Weibull20 + " --reps 1e10", "1,000,000,000")]
    [InlineData(Weibull20 + " --csv --json", "Choose one")]
    [InlineData("fit examples/data/ball-bearings.csv --units 30", "--units needs --plan")]
    [InlineData("fit examples/data/ball-bearings-stopped-at-80.csv --plan type1:time=90", "line 17")]
    public void BadUsageIsExplained(string command, string message) => Run.Of(command).Failed(2, message);

    [Fact]
    public void APlanThatCensorsNothingAsksForUnits() =>
        Assert.Contains("--units", Run.Of("fit examples/data/ball-bearings-first-15.csv --plan type1:time=80").Error);

    internal static StudyResult Of(Distribution truth, CensoringPlan plan, StudyOptions options) =>
        Study.Run(truth, plan, options, null, TestContext.Current.CancellationToken);

    internal static void Agrees(double expected, Simulated figure) =>
        Within(expected, figure.Value, 4 * figure.StandardError + 1e-9 * Math.Abs(expected));

    private sealed class OnReport(Action action) : IProgress<double>
    {
        public void Report(double value) => action();
    }
}
