using static Hazardry.Observation;

namespace Hazardry.Tests;

public class RecordTests
{
    private static readonly LifeData Eight = LifeData.FromTimes([80, 10, 20, 30, 40, 40, 60, 70]);

    [Theory]
    [InlineData("complete", 80, 8, "last failure")]
    [InlineData("type1:time=35", 35, 3, "at its time limit")]
    [InlineData("type1:time=40", 40, 5, "at its time limit")]
    [InlineData("type1:time=5", 5, 0, "at its time limit")]
    [InlineData("type1:time=500", 80, 8, "no unit was left")]
    [InlineData("type2:r=3", 30, 3, "at the 3rd failure")]
    [InlineData("type2:r=4", 40, 5, "at the 4th failure")]
    [InlineData("hybrid1:r=2,time=35", 20, 2, "at the 2nd failure")]
    [InlineData("hybrid1:r=6,time=35", 35, 3, "before the 6th failure")]
    [InlineData("hybrid2:r=1,time=35", 35, 3, "minimum time, the 1st failure")]
    [InlineData("hybrid2:r=6,time=35", 60, 6, "at the 6th failure")]
    [InlineData("hybrid2:r=6,time=500", 80, 8, "no unit was left")]
    [InlineData("generalized1:k=2,r=3,time=5", 20, 2, "2nd failure, the fewest allowed")]
    [InlineData("generalized1:k=2,r=3,time=25", 25, 2, "time limit")]
    [InlineData("generalized1:k=2,r=3,time=55", 30, 3, "at the 3rd failure")]
    [InlineData("generalized2:r=3,t1=45,t2=65", 45, 5, "minimum time")]
    [InlineData("generalized2:r=6,t1=45,t2=65", 60, 6, "at the 6th failure")]
    [InlineData("generalized2:r=7,t1=45,t2=65", 65, 6, "time limit")]
    public void ACompleteSampleIsCutWhereThePlanStops(string plan, double stop, int failures, string reason)
    {
        TestRecord test = CensoringPlan.Parse(plan).Apply(Eight);
        Assert.Equal(
            (stop, failures, 8, 8 - failures),
            (test.StopTime, test.Data.Failures, test.Data.Units, test.CensoredAtStop)
        );
        Assert.All(test.Data.Rows.Where(row => row.Kind == ObservationKind.RightCensored), row =>
            Assert.Equal(stop, row.Lower)
        );
        Assert.Contains(reason, test.StopReason);
        Assert.Equal(test.Data.Rows, CensoringPlan.Parse(plan).Apply(test.Data).Data.Rows);
    }

    [Theory]
    [InlineData(1, 2, 25, 65, 1, 25)]
    [InlineData(1, 2, 20, 65, 1, 20)]
    [InlineData(1, 3, 25, 65, 2, 30)]
    [InlineData(1, 7, 25, 65, 3, 65)]
    [InlineData(3, 6, 25, 65, 4, 60)]
    [InlineData(3, 6, 25, 60, 4, 60)]
    [InlineData(3, 7, 25, 65, 5, 65)]
    [InlineData(6, 7, 25, 60, 5, 60)]
    [InlineData(6, 7, 25, 55, 6, 60)]
    public void TheUnifiedPlanNamesItsCase(int k, int r, double t1, double t2, int expected, double stop)
    {
        TestRecord test = CensoringPlan.Unified(k, r, t1, t2).Apply(Eight);
        Assert.Equal((expected, stop), (test.UnifiedCase, test.StopTime));
    }

    [Theory]
    [InlineData("type2:r=2", 5, "3,3,1|7,7,1|7,,3")]
    [InlineData("hybrid1:r=4,time=9", 5, "3,3,1|7,7,1|9,,3")]
    [InlineData("progressive:1,2", 5, "3,3,1|7,7,1|3,,1|7,,2")]
    [InlineData("progressive:1,0,1,time=9", 5, "3,3,1|7,7,1|3,,1|9,,2")]
    [InlineData("progressive:1,2,time=5", 5, "3,3,1|5,,1|3,,1|5,,2")]
    [InlineData("inspection:3,5,9", 5, ",3,1|5,9,1|9,,3")]
    public void SurvivorsAreAddedToFailureTimes(string plan, int units, string rows) =>
        Assert.Equal(
            LayoutTests.Read($"lower,upper,count|{rows}").Data.Rows,
            CensoringPlan.Parse(plan).Observe([3, 7], units).Rows
        );

    [Fact]
    public void ATestWithNoFailuresCanBeObserved() =>
        Assert.Equal([Survived(50, 12)], CensoringPlan.TypeI(50).Observe([], 12).Rows);

    [Fact]
    public void AFailureTiedWithTheLastOfAProgressiveTestIsSeen() =>
        Assert.Equal(
            [FailedAt(3), FailedAt(7), FailedAt(7), Survived(3), Survived(7)],
            CensoringPlan.Progressive([1, 2]).Observe([3, 7, 7]).Rows
        );

    [Theory]
    [InlineData("type2:r=3", "time|3|7", 9, "until 3 units have failed, and the record has 2")]
    [InlineData("complete", "time|3|7", 9, "until 9 units have failed")]
    [InlineData("type2:r=3", "time|3|7", 2, "needs at least 3")]
    [InlineData("type1:time=9", "time|3|7|8", 2, "the record holds 3 units")]
    [InlineData("type1:time=9", "time|3|7|9+", 5, "the test has 5 units")]
    [InlineData("type1:time=9", "time|3|7+|9+", 3, "was suspended at 7")]
    [InlineData("type2:r=1", "time|3|7|3+", 3, "failed at 7")]
    [InlineData("type1:time=9", "time|3|<7", 2, "known only within bounds")]
    [InlineData("type1:time=9", "time,entry|3,1|7,0", 2, "entry ages")]
    [InlineData("progressive:1,2", "time|3", 5, "sees 2 failures, and the record has 1")]
    [InlineData("progressive:1,2", "time|1|2|3|4|5", 5, "cannot be cut down")]
    [InlineData("progressive:1,2", "time,removed|3,2|7,1", 5, "at 3 it removes 1 survivor, and the record suspends 2")]
    [InlineData("inspection:5@0.5,9", "time|3|7", 4, "life table")]
    [InlineData("inspection:5,9", "start,end,failures,withdrawn|0,5,1,1|5,9,1,1", 4, "withdraws no unit at 5")]
    [InlineData("inspection:5,9", "start,end,failures,withdrawn|0,4,1,0|4,9,1,2", 4, "ending at 4")]
    public void ARecordThatThePlanCouldNotProduceIsRefused(string plan, string file, int units, string reason) =>
        Assert.Contains(reason, Refused(() => CensoringPlan.Parse(plan).Apply(LayoutTests.Read(file).Data, units)));

    [Fact]
    public void TheProgressiveLayoutImpliesItsPlan() =>
        Assert.Equal(CensoringPlan.Progressive([2, 0, 4]), LayoutTests.Read("time,removed|9,4|1,2|5,0").Plan);
}
