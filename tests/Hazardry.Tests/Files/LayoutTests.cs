using System.Text;
using Hazardry.Files;
using static Hazardry.Observation;

namespace Hazardry.Tests;

public class LayoutTests
{
    internal static LifeDataFile Read(string text, ReadOptions? options = null) =>
        LifeDataFile.ReadStream(
            new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('|', '\n'))),
            "data.csv",
            options,
            TestContext.Current.CancellationToken
        );

    [Theory]
    [InlineData("strength|5|9+|<2")]
    [InlineData("time|5|>9|< 2")]
    [InlineData("Time,Status|5,failed|9,Suspended|2,left")]
    [InlineData("lower,upper|5,5|9,|,2")]
    [InlineData("L,U|5,5|9,Inf|NA,2")]
    [InlineData("Start,End|5,5|9,*|*,2")]
    [InlineData("Hours Lower,Hours Upper,Censoring Indicator|5,5,Exact|9,9,Right|2,2,Left")]
    public void LayoutsOfTheSameThreeUnitsAgree(string text) =>
        Assert.Equal([FailedAt(5), Survived(9), FailedBy(2)], Read(text).Data.Rows);

    [Fact]
    public void AProgressiveRowIsAFailureAndItsRemovals() =>
        Assert.Equal([FailedAt(1), FailedAt(3), Survived(3, 4)], Read("time,removed|1,0|3,4").Data.Rows);

    [Fact]
    public void ALifeTableWithdrawsAtTheEndOrAtAnOpenStart() =>
        Assert.Equal(
            [FailedBetween(0, 1, 4), Survived(1, 2), FailedBetween(1, 2, 3), Survived(2, 30)],
            Read("start,end,failures,withdrawn|0,1,4,2|1,2,3,0|2,,0,30").Data.Rows
        );

    [Fact]
    public void CountsAndEntryAgesGoWithAnyLayout() =>
        Assert.Equal(
            [FailedAt(5, 3).EnteredAt(2), Survived(9, 4_000_000_000)],
            Read("time,status,count,entry|5,F,3,2|7,F,0,0|9,S,4000000000,0").Data.Rows
        );

    [Theory]
    [InlineData("time|1|2x|3", "line 3, column 'time': '2x' is not a number")]
    [InlineData("time,count|1,2|2,1.5", "line 3, column 'count': '1.5' is not a number of units")]
    [InlineData("time,count|1,-2", "line 2, column 'count'")]
    [InlineData("lower,upper|1,2||9,4", "line 4: The lower end 9 is above")]
    [InlineData("lower,upper|1,2|NA,NA", "line 3: Both ends")]
    [InlineData("time,entry|5,1|5,6", "line 3: The entry age 6")]
    [InlineData("start,end,failures,withdrawn|0,1,4,2|1,,3,0", "line 3, column 'failures'")]
    [InlineData("time|1e999", "line 2")]
    public void ErrorsNameTheLine(string text, string message) =>
        Assert.Contains($"data.csv, {message}", Refused(() => Read(text)));

    [Fact]
    public void EachRowKnowsItsLine()
    {
        LifeDataFile file = Read("time,removed|1,2||2,0|3,0|4,1");
        Assert.Equal([2, 2, 4, 5, 6, 6], Enumerable.Range(0, 6).Select(file.LineOf));
    }
}
