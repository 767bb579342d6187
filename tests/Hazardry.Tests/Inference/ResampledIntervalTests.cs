using static Hazardry.Observation;

namespace Hazardry.Tests;

public class ResampledIntervalTests
{
    private const string Fluid = "fit examples/data/insulating-fluid.csv --json --resamples 999";

    [Fact]
    public void ANormalMeansCalibratedIntervalIsStudentsAndItsSigmasIsChiSquare()
    {
        // Quantiles for 4 degrees of freedom, from tables.
        double[] times = [3, 4.5, 5, 7, 11];
        double mean = times.Average(),
            squares = times.Sum(t => (t - mean) * (t - mean)),
            error = Math.Sqrt(squares / 4 / 5);
        Fit fit = FitOf("normal", LifeData.FromTimes(times));
        Within(mean + 2.776445 * error, fit.Mean(Options(IntervalMethod.Calibrated)).Upper, 0.06 * error);
        Within(
            mean - 2.131847 * error,
            fit.Mean(Options(IntervalMethod.Calibrated) with { Sides = IntervalSides.Lower }).Lower,
            0.04 * error
        );
        Close(Math.Sqrt(squares / 0.484419), fit.Parameter("sigma", Options(IntervalMethod.Calibrated)).Upper, 0.02);
        Close(Math.Sqrt(squares / 11.143287), fit.Parameter("sigma", Options(IntervalMethod.Calibrated)).Lower, 0.01);
    }

    [Fact]
    public void AnExponentialUnderTypeIIHasItsClosedForms()
    {
        // Twice the total time on test, times the rate, is chi-square on 8 degrees of freedom: 2.179731 to 17.534546.
        Fit fit = FitOf("exponential", FailedAt(10, 3), FailedAt(20), Survived(20, 5));
        ResamplingOptions plan = new() { Plan = CensoringPlan.TypeII(4), Resamples = 99_999 };
        Estimate calibrated = fit.Survival(30, new() { Method = IntervalMethod.Calibrated, Resampling = plan });
        Close(17.534546 / 300, -Math.Log(calibrated.Lower) / 30, 0.01);
        Close(2.179731 / 300, -Math.Log(calibrated.Upper) / 30, 0.02);

        Estimate bootstrap = fit.Mean(new() { Method = IntervalMethod.Bootstrap, Resampling = plan });
        Close(37.5 * 2.179731 / 8, bootstrap.Lower, 0.02);
        Close(37.5 * 17.534546 / 8, bootstrap.Upper, 0.01);
        Close(150 / Math.Exp(11.0 / 6 - 0.5772156649), bootstrap.BiasCorrected, 0.005);

        Estimate survival = fit.Survival(30, new() { Method = IntervalMethod.Bootstrap, Resampling = plan });
        Close(Math.Exp(-30 / bootstrap.Lower), survival.Lower, 1e-9);

        // The median of that chi-square is 7.344121.
        Close(30 * 7.344121 / 300, -Math.Log(survival.BiasCorrected), 0.005);
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("gamma")]
    [InlineData("weibull")]
    public void AFewSteepResamplesDoNotSwampTheCorrectedSurvival(string family)
    {
        Fit fit = FitOf(family, FailedAt(12), FailedAt(30), FailedAt(45));
        IntervalOptions options = new() { Method = IntervalMethod.Bootstrap };
        (Estimate early, Estimate late) = (fit.Survival(20, options), fit.Survival(40, options));
        Assert.InRange(
            early.BiasCorrected,
            Math.Max(late.BiasCorrected, early.Value - early.StandardError),
            early.Value + early.StandardError
        );
    }

    [Fact]
    public void WhereNoFailureIsGuaranteedCalibrationNeverNarrowsAndFailedResamplesAreCounted()
    {
        Fit fit = FitOf("weibull", FailedAt(20), FailedAt(45), Survived(55, 18));
        IntervalOptions options = new()
        {
            Method = IntervalMethod.Calibrated,
            Resampling = new() { Plan = CensoringPlan.TypeI(55), Resamples = 9999 },
        };
        (Estimate calibrated, Estimate plain) = (fit.Quantile(0.1, options), fit.Quantile(0.1));
        Assert.True(calibrated.Lower <= plain.Lower && calibrated.Upper >= plain.Upper);
        double none = Math.Pow(fit.Distribution.Survival(55), 20);
        Within(9999 * none, calibrated.FailedResamples, 4 * Math.Sqrt(9999 * none));
    }

    [Theory]
    [InlineData("gamma:shape=3,rate=0.03", "type2:r=3", IntervalSides.Both)]
    [InlineData("weibull:shape=2,scale=100", "hybrid2:r=3,time=35", IntervalSides.Lower)]
    [InlineData("loglogistic:shape=4,scale=100", "progressive:5,5,7", IntervalSides.Upper)]
    public void CalibratedIntervalsCoverAtThreeFailures(string model, string plan, IntervalSides sides)
    {
        Distribution truth = Distribution.Parse(model);
        StudyResult result = StudyTests.Of(
            truth,
            CensoringPlan.Parse(plan),
            new()
            {
                Units = 20,
                Replicates = 1000,
                Quantities = [Quantity.Quantile(0.1), Quantity.Survival(truth.Quantile(0.1))],
                Intervals = new()
                {
                    Method = IntervalMethod.Calibrated,
                    Sides = sides,
                    Resampling = new() { Resamples = 39 },
                },
            }
        );
        Assert.All(result.Parameters.Concat(result.Quantities), row =>
            Within(0.95, row.Coverage.Value, 0.025, row.Quantity.ToString())
        );
    }

    [Fact]
    public void ASurvivalBoundAtABLifesBoundIsThatBLifesProbability()
    {
        Fit fit = FitOf("weibull", CensoringPlan.TypeII(3).Observe([22, 31, 47], 20));
        IntervalOptions options = new()
        {
            Method = IntervalMethod.Calibrated,
            Resampling = new() { Plan = CensoringPlan.TypeII(3), Resamples = 3999 },
        };
        Estimate life = fit.Quantile(0.3, options);
        Within(0.7, fit.Survival(life.Lower, options).Lower, 0.003);
        Within(0.7, fit.Survival(life.Upper, options).Upper, 0.003);
    }

    [Fact]
    public void APivotIsCalibratedOnceForAWholeStudy()
    {
        const string Study =
            "simulate --model weibull:shape=2,scale=100 --units 20 --ci calibrated --reps 50 --resamples 39 --json --plan ";
        Assert.Equal(9999, Run.Of(Study + "type2:r=4").Number("results.0.resamples"));
        Assert.Equal(50 * 39, Run.Of(Study + "hybrid2:r=4,time=40").Number("results.0.resamples"));
    }

    [Theory]
    [InlineData(Fluid + " --ci calibrated")]
    [InlineData(
        "fit examples/data/angina-as-printed.csv --json --dist genexp --components 2 --ci bootstrap --resamples 39"
    )]
    [InlineData(
        "simulate --model weibull:shape=2,scale=100 --units 20 --plan type1:time=50 --json --ci bootstrap --reps 40 --resamples 39"
    )]
    public void ResultsDependOnTheSeedAlone(string command)
    {
        Assert.Equal(Run.Of(command + " --threads 1"), Run.Of(command + " --threads 5"));
        Assert.NotEqual(
            Run.Of(command).Out.Replace("\"seed\": 1", "", StringComparison.Ordinal),
            Run.Of(command + " --seed 2").Out.Replace("\"seed\": 2", "", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void TheOutputSaysHowResamplesWereDrawn()
    {
        Assert.Equal("plan", Run.Of(Fluid + " --ci bootstrap")["intervals.resampledUnder"].GetString());
        Assert.Contains(
            "own censoring",
            Run.Of("fit examples/data/ball-bearings-stopped-at-80.csv --ci calibrated --resamples 99").Out
        );
        Assert.Empty(Run.Of(Fluid + " --ci calibrated").Error);
        Run.Of(Fluid + " --ci calibrated --level 0.999").Failed(2, "at least 1999");
        Run.Of(Fluid + " --ci calibrated --components 2").Failed(2, "use the bootstrap");
    }

    [Fact]
    public void APlotsBandFollowsTheMethod()
    {
        using Scratch scratch = new();
        Run.Of($"{Fluid} --ci calibrated --plots {scratch.Folder}");
        Assert.NotEqual(File.ReadAllText("docs/probability.svg"), File.ReadAllText(scratch.PathOf("probability.svg")));
        Assert.Contains("95% band", File.ReadAllText(scratch.PathOf("hazard.svg")));
    }

    private static IntervalOptions Options(IntervalMethod method) =>
        new()
        {
            Method = method,
            Resampling = new() { Resamples = 99_999 },
        };
}
