using static Hazardry.Observation;

namespace Hazardry.Tests;

public class GoodnessOfFitTests
{
    private static readonly Weibull Life = new(2, 100);

    [Theory]
    [InlineData("type2:r=12", true)]
    [InlineData("type1:time=90", false)]
    [InlineData("inspection:40@0.1,70@0.1,100@0.1,130,160", false)]
    [InlineData("mixed", false)]
    public void ATrueModelIsRejectedAboutOneTimeInTwenty(string design, bool planIsGiven)
    {
        const int Tests = 500;
        int rejected = 0;
        for (int seed = 0; seed < Tests; seed++)
        {
            CensoringPlan? plan = design == "mixed" ? null : CensoringPlan.Parse(design);
            LifeData data = plan?.Sample(Life, 40, seed).Data ?? RandomlyCensoredWithLateEntry(new(seed));
            rejected +=
                TestOf(
                    FitOf("weibull", data),
                    new()
                    {
                        Plan = planIsGiven ? plan : null,
                        Resamples = 39,
                        Seed = seed,
                    }
                ).PValue <= 0.05
                    ? 1
                    : 0;
        }

        Within(0.05 * Tests, rejected, 3 * Math.Sqrt(Tests * 0.05 * 0.95));
    }

    [Fact]
    public void AWrongModelIsRejected()
    {
        Assert.True(
            TestOf(FitOf("exponential", Repository.Example("ball-bearings-stopped-at-80")), new()).PValue < 0.02
        );
        Assert.Equal(
            (FitTest.LikelihoodRatio, 0.01),
            TestOf(FitOf("lognormal", Repository.Example("angina")), new() { Resamples = 99 }) is { } test
                ? (test.Test, test.PValue)
                : default
        );
    }

    [Fact]
    public void ACompleteSampleGivesTheTextbookStatistics()
    {
        // A² from its sum formula in SciPy; W and p as Wang, Wang and Wang print them.
        Close(
            0.5698486125004223,
            TestOf(FitOf("normal", Repository.Example("carbon-fibres")), new() { Resamples = 19 }).Statistic,
            1e-9
        );
        (double statistic, double pValue) = TestOf(
            FitOf("lognormal", Repository.Example("carbon-fibres")),
            new() { Resamples = 19 }
        ).ShapiroWilk!.Value;
        Within(0.9888, statistic, 5e-5);
        Within(0.8378, pValue, 5e-5);
    }

    [Theory]
    [InlineData(0.96428571428571, 0.63688684502896, 1.0, 2.0, 4.0)]
    [InlineData(0.89468627083933, 0.40514721117389, 1.0, 2.0, 4.0, 9.0)]
    [InlineData(0.80036864666705, 0.041309609709285, 1.0, 2.0, 4.0, 9.0, 9.5, 11.0, 30.0)]
    public void ShapiroWilkMatchesR(double statistic, double pValue, params double[] values)
    {
        Close(statistic, ShapiroWilk.Of(values).Statistic, 1e-9);
        Close(pValue, ShapiroWilk.Of(values).PValue, 1e-7);
    }

    [Fact]
    public void APlanThatDidNotProduceTheDataIsRefused() =>
        Assert.Contains(
            "Apply the plan",
            Refused(() =>
                TestOf(FitOf("weibull", Repository.Example("ball-bearings")), new() { Plan = CensoringPlan.TypeII(5) })
            )
        );

    [Fact]
    public void ACopiedPatternKeepsUnitsEntriesAndKindsOfRow() => ForAll(Scenario.Of("gamma"), 10, scenario =>
        {
            LifeData data = LifeData.FromRows(scenario.Rows());
            TestSampler sampler = new ResamplingScheme(data, null, positive: true).Sampler(scenario.Truth);
            RowStore rows = new();
            MeanMoments survivors = default;
            for (int i = 0; i < 200; i++)
            {
                RandomStream random = new(1, i);
                sampler.Draw(ref random, rows);
                Assert.Equal(
                    data.Rows.Select(row => row.Entry).Order(),
                    rows.InOrder().Select(row => row.Entry).Order()
                );
                Assert.All(rows.InOrder(), row =>
                    Assert.Equal(
                        row,
                        row.Entry is double entry
                            ? FailedBetween(row.Lower, row.Upper).EnteredAt(entry)
                            : FailedBetween(row.Lower, row.Upper)
                    )
                );
                survivors.Add(rows.Right.Units);
            }

            Within(data.RightCensored, survivors.Mean, 1.5 * Math.Sqrt(data.Units));
        });

    [Fact]
    public void ComparisonRanksByAiccAndListsWhatCannotBeFitted()
    {
        Run run = Run.Of("compare examples/data/insulating-fluid-log.csv --dist normal,weibull,sev --json");
        Assert.Equal(("weibull", 2), (run["skipped.0.distribution"].GetString(), run["models"].GetArrayLength()));
        Assert.Contains("negative", run["skipped.0.reason"].GetString());
        double gap = run.Number("models.1.aicc") - run.Number("models.0.aicc");
        Assert.Equal((true, gap), (gap > 0, run.Number("models.1.deltaAicc")));
        Close(1 / (1 + Math.Exp(gap / 2)), run.Number("models.1.weight"), 1e-12);
        Run.Of("compare tests/data/hard/zero-failures.csv").Failed(3, "No model could be fitted");
    }

    private static GoodnessOfFit TestOf(Fit fit, ResamplingOptions options) =>
        fit.GoodnessOfFit(options, null, TestContext.Current.CancellationToken);

    private static LifeData RandomlyCensoredWithLateEntry(Random random) =>
        LifeData.FromRows(
            Enumerable
                .Range(0, 45)
                .Select(i =>
                    (
                        Life: Life.Sample(random),
                        Entry: i % 2 * 40 * random.NextDouble(),
                        Exit: 50 + 120 * random.NextDouble()
                    )
                )
                .Where(unit => unit.Life > unit.Entry)
                .Select(unit =>
                    (unit.Life < unit.Exit ? FailedAt(unit.Life) : Survived(unit.Exit)).EnteredAt(unit.Entry)
                )
        );
}
