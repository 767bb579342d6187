using static Hazardry.Observation;

namespace Hazardry.Tests;

public class LifeDataTests
{
    [Fact]
    public void CountsUnitsByKindAndKeepsRowOrder()
    {
        Observation[] rows =
        [
            Survived(9, 5_000_000_000),
            FailedAt(2, 3).EnteredAt(1),
            FailedBy(1, 2),
            FailedAt(4),
            FailedBetween(3, 12, 7),
        ];
        LifeData data = LifeData.FromRows([.. rows, FailedAt(99, 0)]);

        Assert.Equal(
            (5_000_000_013, 4, 5_000_000_000, 2, 7),
            (data.Units, data.Failures, data.RightCensored, data.LeftCensored, data.IntervalCensored)
        );
        Assert.Equal((1, 12, true), (data.EarliestTime, data.LatestTime, data.IsTruncated));
        Assert.Equal(rows, data.Rows);
    }

    [Fact]
    public void ABuilderStartsAgainSoThatBuiltDataCannotChange()
    {
        LifeDataBuilder builder = new();
        builder.Add(FailedAt(1));
        LifeData first = builder.Build();
        builder.Add(FailedAt(2, 4));
        Assert.Equal((1, 4), (first.Units, builder.Build().Units));
    }

    [Fact]
    public void RefusesImpossibleRows()
    {
        Assert.Contains("above the upper end 4", Refused(() => FailedBetween(9, 4)));
        Assert.Contains("NaN", Refused(() => FailedAt(double.NaN)));
        Assert.Contains("finite end", Refused(() => FailedBetween(double.NegativeInfinity, double.PositiveInfinity)));
        Assert.Contains("-2", Refused(() => Survived(1, -2)));
        Assert.Contains("entry age 5", Refused(() => FailedAt(4).EnteredAt(5)));
        Assert.Contains("entry age 4", Refused(() => FailedBy(4).EnteredAt(4)));
        Assert.Contains("no data", Refused(() => LifeData.FromTimes([])));
        Assert.Contains("counts add up", Refused(() => LifeData.FromRows([FailedAt(1, long.MaxValue)])));
    }
}
