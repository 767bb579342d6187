using static Hazardry.Observation;

namespace Hazardry.Tests;

/// <summary>Resamples are recorded in the way that the data was.</summary>
public class ObservedAsTheDataTests
{
    private static readonly Weibull Life = new(2, 100);

    public static TheoryData<string> Designs =>
        ["nearest 20", "up to 25", "offset", "one digit", "grouped early", "two schedules", "two limits"];

    [Theory]
    [MemberData(nameof(Designs))]
    public void AResampleHoldsOnlyRowsThatTheDesignCanGive(string design)
    {
        HashSet<Observation> possible =
        [
            .. Enumerable.Range(1, 60_000).Select(i => Observe(design, i / 200.0 + 0.001, i)),
        ];
        foreach (
            Observation row in Resamples(Ideal(design, Life)).Where(row => row.Lower is not (> 0 and < 10 or > 250))
        )
        {
            bool isTimedFreely = row.Kind == ObservationKind.Failure && design is "grouped early" or "two limits";
            if (isTimedFreely)
                Assert.True(row.Lower > (design == "two limits" ? 40 : 100), $"{row}");
            else
                Assert.Contains(row, possible);
        }
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void IdealQuantilesPassAndThoseOfAnotherFamilyFail(string design)
    {
        GoodnessOfFit ofTruth = TestOf(Ideal(design, Life));
        Assert.InRange(ofTruth.PValue, 0.5, 1);
        Assert.Null(ofTruth.Concern);
        Assert.InRange(TestOf(Ideal(design, new Loglogistic(3, 80))).PValue, 0, 0.05);
    }

    [Fact]
    public void RemovalsAtFailuresAreResampledAsAProgressivePlan()
    {
        CensoringPlan plan = CensoringPlan.Parse("progressive:2,0,1,0,0,3");
        Assert.Equal(plan, new ResamplingScheme(plan.Sample(Life).Data, null, positive: true).Plan);
    }

    [Fact]
    public void UnderAPlanRemovalsAreRoundedWithTheirFailures()
    {
        CensoringPlan plan = CensoringPlan.TypeII(12);
        LifeData data = LifeData.FromRows([FailedAt(20, 2), FailedAt(40, 4), FailedAt(60, 6), Survived(60, 20)]);
        Assert.All(Resamples(data, plan), row => Assert.Equal(0, row.Lower % 20));
    }

    [Theory]
    [InlineData("time,count\n6,5\n24,9\n168,12\n500,8\n1000,6\n", "no regular rounding")]
    [InlineData("time,count\n10,15\n20,9\n", "so few groups")]
    [InlineData("lower,upper\n1,9\n4,13\n11,17\n15,31\n19,23\n26,44\n", "ages of their own")]
    public void TheCommandSaysWhereTheTestIsUnreliable(string file, string reason)
    {
        Run run = Run.Of("fit - --goodness-of-fit --resamples 19", file);
        Assert.Equal(0, run.Exit);
        Assert.Matches($"test of fit is unreliable.*{reason}", run.Out + run.Error);
    }

    private static GoodnessOfFit TestOf(LifeData data) =>
        FitOf("weibull", data).GoodnessOfFit(new() { Resamples = 39 }, null, TestContext.Current.CancellationToken);

    private static List<Observation> Resamples(LifeData data, CensoringPlan? plan = null)
    {
        TestSampler sampler = new ResamplingScheme(data, plan, positive: true).Sampler(Life);
        List<Observation> all = [];
        RowStore rows = new();
        for (int i = 0; i < 5; i++)
        {
            RandomStream random = new(1, i);
            sampler.Draw(ref random, rows);
            Assert.Equal(data.Units, rows.Units);
            all.AddRange(rows.InOrder().Select(row => FailedBetween(row.Lower, row.Upper)));
        }

        return all;
    }

    private static LifeData Ideal(string design, Distribution life) =>
        LifeData.FromRows(Enumerable.Range(0, 400).Select(i => Observe(design, life.Quantile((i + 0.5) / 400), i)));

    private static Observation Observe(string design, double age, int unit)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(age)));
        double limit = unit % 2 == 0 ? 40 : 90;
        return design switch
        {
            "nearest 20" => FailedAt(20 * Math.Max(1, Math.Round(age / 20))),
            "up to 25" => FailedAt(25 * Math.Ceiling(age / 25)),
            "offset" => FailedAt(20 * Math.Floor(age / 20) + 10),
            "one digit" => FailedAt(decade * Math.Round(age / decade)),
            "grouped early" => age <= 100 ? Inspect(age, 50) : FailedAt(age),
            "two schedules" => age <= 150 ? Inspect(age, unit % 2 == 0 ? 30 : 50) : Survived(150),
            _ => age <= limit ? FailedBy(limit) : FailedAt(age),
        };
    }

    private static Observation Inspect(double age, double spacing)
    {
        double found = spacing * Math.Ceiling(age / spacing);
        return found == spacing ? FailedBy(found) : FailedBetween(found - spacing, found);
    }
}
