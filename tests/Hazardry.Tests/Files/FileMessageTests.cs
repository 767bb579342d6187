using Hazardry.Files;
using static Hazardry.Tests.LayoutTests;

namespace Hazardry.Tests;

/// <summary>A message about a file names C# properties, and carries its place and remedies as data.</summary>
public class FileMessageTests
{
    [Fact]
    public void ARefusedCellGivesItsPlaceAndRemedies()
    {
        InvalidInputException error = Refusal("status;time|F;980|S;1,204");
        Assert.StartsWith("data.csv, line 3, column 'time': ", error.Message);
        Assert.EndsWith("Give ReadOptions.DecimalMark = '.' or ReadOptions.DecimalMark = ','.", error.Message);
        Assert.Equal("data.csv", error.Detail.File);
        Assert.Equal(3, error.Line);
        Assert.Equal(2, error.Detail.Column);
        Assert.Equal(
            [new("ReadOptions.DecimalMark", "point"), new("ReadOptions.DecimalMark", "comma")],
            error.Detail.Remedies.Select(remedy => Assert.Single(remedy.Settings))
        );
    }

    [Fact]
    public void SettingsThatGoTogetherAreOneRemedy()
    {
        InvalidInputException error = Refusal("start,end,status|1,5,F|2,9,S");
        Assert.Equal(
            [new("ReadOptions.Entry", "1"), new("ReadOptions.Time", "2")],
            Assert.Single(error.Detail.Remedies).Settings
        );
    }

    [Theory]
    [InlineData("hours,cycles|1,20|2.5,30", null)]
    [InlineData("lower,upper|1,2|9,4", 3)]
    public void AFaultInNoOneCellHasNoColumn(string text, int? line)
    {
        InvalidInputException error = Refusal(text);
        Assert.Equal("data.csv", error.Detail.File);
        Assert.Equal(line, error.Line);
        Assert.Null(error.Detail.Column);
    }

    [Fact]
    public void AnInvalidOptionIsNamedAsAProperty()
    {
        (string Property, ReadOptions Options)[] cases =
        [
            ("Time", new() { Time = "x" }),
            ("Status", new() { Status = "x" }),
            ("Count", new() { Count = "x" }),
            ("Lower", new() { Lower = "x" }),
            ("Upper", new() { Upper = "x" }),
            ("Entry", new() { Entry = "x" }),
            ("Failed", new() { Failed = ["x"] }),
            ("Sheet", new() { Sheet = "x" }),
            ("Delimiter", new() { Delimiter = 'x' }),
            ("DecimalMark", new() { DecimalMark = 'x' }),
            ("Encoding", new() { Encoding = "x" }),
        ];
        foreach ((string property, ReadOptions options) in cases)
        {
            InvalidInputException error = Refusal("time,status|1,F|2,S", options);
            Assert.Contains($"ReadOptions.{property} ", error.Message);
            Assert.DoesNotMatch("--|flag", error.Message);
            Assert.Equal($"ReadOptions.{property}", error.Detail.Remedies[0].Settings[0].Key);
        }
    }

    [Fact]
    public void AWarningNamesThePropertyAndCarriesItsRemedy()
    {
        LifeDataFile file = Read("time,n|1,3|2,5|4,1");
        Assert.EndsWith("ReadOptions.Count = \"2\" if it counts units.", Assert.Single(file.Warnings));
        Remedy remedy = Assert.Single(Assert.Single(file.WarningMessages).Remedies);
        Assert.Equal([new("ReadOptions.Count", "2")], remedy.Settings);
    }

    [Fact]
    public void AGroupKeepsTheTextThatNamedItsColumn()
    {
        using MemoryStream stream = new("time,lot\n1,a\n2,b"u8.ToArray());
        IReadOnlyList<LifeDataFile> groups = LifeDataFile.ReadGroups(
            stream,
            "data.csv",
            "2",
            null,
            TestContext.Current.CancellationToken
        );
        Assert.Equal(["2", "2"], groups.Select(group => group.GroupedBy));
        Assert.Null(Read("time|1|2").GroupedBy);
    }

    private static InvalidInputException Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<InvalidInputException>(() => Read(text, options));
}
