using System.Text;
using Hazardry.Files;
using static Hazardry.Observation;

namespace Hazardry.Tests;

/// <summary>Covariates are read in every layout, and stay beside their rows.</summary>
public class CovariateFileTests
{
    /// <summary>More rows than the reader looks at before it chooses a layout.</summary>
    private const int BeyondPreview = 1000;

    internal static ReadOptions Naming(string covariates) =>
        new() { Covariates = [.. covariates.Split(' ').Select(Covariate.Parse)] };

    internal static LifeDataFile Read(string text, string covariates) => LayoutTests.Read(text, Naming(covariates));

    internal static IReadOnlyList<LifeDataFile> ReadGroups(string text, string by, ReadOptions options) =>
        LifeDataFile.ReadGroups(
            new MemoryStream(Encoding.UTF8.GetBytes(text.Replace('|', '\n'))),
            "data.csv",
            by,
            options,
            TestContext.Current.CancellationToken
        );

    internal static string Lines(int count, Func<int, string> line) =>
        string.Join('|', Enumerable.Range(1, count).Select(line));

    private static string ValuesOf(LifeDataFile file, int covariate = 0) =>
        string.Join(' ', Enumerable.Range(0, file.Data.RowCount).Select(file.Data.Covariates![covariate].TextAt));

    [Theory]
    [InlineData("time,x|5,1|9+,2|<2,3", "1 2 3")]
    [InlineData("x,time,status,count|1,5,F,2|2,6,F,0|3,9,S,4", "1 3")]
    [InlineData("lower,upper,x|5,5,1|9,,2|,2,3", "1 2 3")]
    [InlineData("time,removed,x|1,0,7|3,4,8", "7 8 8")]
    [InlineData("start,end,failures,withdrawn,x|0,1,4,2,7|1,2,0,0,8|2,,0,30,9", "7 7 9")]
    [InlineData("time,inspected,failed,x|10,5,0,7|10,5,2,8|10,5,5,9", "7 8 8 9")]
    [InlineData("time,failures,suspensions,x|10,2,5,7|20,0,0,8|30,0,1,9", "7 7 9")]
    [InlineData("failures,right censored,x|12.5,96,7|48,,8", "7 7 8")]
    [InlineData("inspection,failures,suspensions,x|10,1,0,7|20,2,5,7|10,3,1,8", "7 7 7 8 8")]
    public void EachRowOfALineGetsItsValue(string text, string values) =>
        Assert.Equal(values, ValuesOf(Read(text, "x")));

    [Fact]
    public void ADroppedFailureTakesItsValueWithIt() =>
        Assert.Equal("8 9", ValuesOf(LayoutTests.Read("time,x|0,7|4,8|5,9", Naming("x") with { DropAtZero = true })));

    [Fact]
    public void AProgressiveFileWithCovariatesImpliesNoPlan() =>
        Assert.Null(Read("time,removed,x|1,0,7|3,4,8", "x").Plan);

    [Theory]
    [InlineData("85,100,50,2|85,200,48,3|85,300,40,1|125,100,60,9|125,200,51,20|125.0,300,31,4")]
    [InlineData("85,100,50,2|125,100,60,9|85,200,48,3|125,200,51,20|85,300,40,1|125.0,300,31,4")]
    public void AReadoutTableStartsAfreshForEachCondition(string lines)
    {
        string text = $"temp,time,units,failed|{lines}";
        Assert.Contains(
            "ReadOptions.AtRisk = \"3\"",
            Assert.Throws<InvalidInputException>(() => Read(text, "temp")).Message
        );

        LifeDataFile file = LayoutTests.Read(text, Naming("temp") with { AtRisk = "units" });
        ILookup<double, Observation> rows = file
            .Data.Rows.Index()
            .ToLookup(row => file.Data.Covariates![0].KeyAt(row.Index), row => row.Item);
        Assert.Equal(
            [
                FailedBy(100, 2),
                FailedBetween(100, 200, 3),
                Survived(200, 5),
                FailedBetween(200, 300),
                Survived(300, 39),
            ],
            rows[85]
        );
        Assert.Equal(
            [FailedBy(100, 9), FailedBetween(100, 200, 20), FailedBetween(200, 300, 4), Survived(300, 27)],
            rows[125]
        );
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void AReadoutTableStartsAfreshForEachGroupToo()
    {
        IReadOnlyList<LifeDataFile> groups = ReadGroups(
            "lot,oven,time,units,failed|A,hot,10,9,2|B,hot,10,20,1|A,cool,10,30,0|A,HOT,20,7,3",
            "lot",
            Naming("oven") with
            {
                AtRisk = "units",
            }
        );
        Assert.Equal([39, 20], groups.Select(group => group.Data.Units));
        Assert.Equal(["hot hot hot cool", "hot hot"], groups.Select(group => ValuesOf(group)));
    }

    [Fact]
    public void AStressThatStepsWithinOneReadoutSeriesGetsAWarning()
    {
        LifeDataFile file = LayoutTests.Read(
            "temp,time,units,failed|85,100,50,2|105,200,48,3|125,300,45,9",
            Naming("temp") with
            {
                AtRisk = "units",
            }
        );
        Assert.Contains("seem to carry on", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("age")]
    [InlineData("temp")]
    [InlineData("weeks")]
    [InlineData("load")]
    [InlineData("cycles")]
    [InlineData("n")]
    [InlineData("time")]
    [InlineData("count")]
    [InlineData("entry")]
    [InlineData("event")]
    public void ACovariateIsNeverGuessedToBeAnythingElse(string header)
    {
        LifeDataFile file = Read($"{header},hours,status|3,50,F|7,61,F|4,90,S", header);
        Assert.Equal([FailedAt(50), FailedAt(61), Survived(90)], file.Data.Rows);
        Assert.EndsWith($"covariate from column '{header}'", file.Columns);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void AColumnNamedInSeveralWaysIsReadOnce()
    {
        CovariateColumn column = Assert.Single(
            Read("time,Oven Temp (C)|5,80|9,90", "oven_temp:arrhenius 2:factor").Data.Covariates!
        );
        Assert.Equal("Oven Temp (C)", column.Name);
        Assert.Equal(["oven_temp", "2"], column.Aliases);
    }

    [Theory]
    [InlineData("5,80,1|9,90,4", "column 2", "column 3")]
    [InlineData("time,v,v|5,80,1|9,90,4", "v (column 2)", "v (column 3)")]
    public void ColumnsWithNoHeaderOfTheirOwnAreNamedByNumber(string text, string first, string second) =>
        Assert.Equal([first, second], Read(text, "2 3").Data.Covariates!.Select(column => column.Name));

    [Fact]
    public void TheEntryAgeMayBeACovariateToo()
    {
        LifeDataFile file = LayoutTests.Read("time,age|5,2|9,0", Naming("age") with { Entry = "age" });
        Assert.Equal([FailedAt(5).EnteredAt(2), FailedAt(9)], file.Data.Rows);
        Assert.Equal("2 0", ValuesOf(file));
    }

    [Theory]
    [InlineData("time,x|5,1|6,1.0|7,-2e0", "x:factor", "1 1 -2", true)]
    [InlineData("time,x|5,1|6,01|7,a", "x:factor", "1 01 a", false)]
    [InlineData("time,x|5, Acme |6,ACME|7,none|8,3", "x", "Acme Acme none 3", false)]
    [InlineData("x,time|#1,5|#2,6|#1,7", "x", "#1 #2 #1", false)]
    [InlineData("x,time|80,5|#85,6|90,7", "x", "80 90", true)]
    [InlineData("time;x|5;1,5|6;1.204", "x", "1.5 1204", true)]
    [InlineData("time;x|1,204;0,5|6;2", "x:log", "0.5 2", true)]
    [InlineData("time,x|5,1.125|6,2", "x", "1.125 2", true)]
    [InlineData("time\tx|1.204\t85|2.317\t125", "x", "85 125", true)]
    [InlineData("time;x|1,5;2.1|2,5;beta|3;gamma", "x", "2.1 beta gamma", false)]
    public void ValuesAreNumbersOrLabels(string text, string covariate, string values, bool areNumbers)
    {
        LifeDataFile file = Read(text, covariate);
        Assert.Equal(values, ValuesOf(file));
        Assert.Equal(areNumbers, file.Data.Covariates![0].Numbers is not null);
    }

    [Fact]
    public void ALateDecimalMarkAndALateWordEachStartTheReadingAgain()
    {
        string text = $"time;x;lot|{Lines(BeyondPreview, i => $"{i};{i};07")}|5;2,5;07|6;3;new";
        LifeDataFile file = Read(text, "x lot:factor");
        Assert.Equal([BeyondPreview, 2.5, 3], file.Data.Covariates![0].Numbers![^3..]);
        Assert.Equal(["07", "new"], file.Data.Covariates[1].Labels);
        Assert.Equal(BeyondPreview + 2, file.Data.RowCount);
    }

    [Fact]
    public void MostlyWordsAreLabelsEvenIfTheNumbersComeFirst() =>
        Assert.Equal(
            ["1", "B"],
            Read($"time,x|{Lines(BeyondPreview, i => $"{i},{(i < 400 ? "1" : "B")}")}", "x").Data.Covariates![0].Labels
        );

    [Fact]
    public void WorkbookCellsAreRead()
    {
        LifeDataFile file = new XlsxBuilder()
            .Sheet(XlsxBuilder.Rows("time,volts,maker|5,1.125,Acme|9,2,Bolt"))
            .Read(Naming("volts maker"));
        Assert.Equal("1.125 2", ValuesOf(file));
        Assert.Equal("Acme Bolt", ValuesOf(file, 1));
    }

    [Theory]
    [InlineData("hot", false)]
    [InlineData("cool", true)]
    public void AHarshTestStoppedEarlyIsNoDetectionLimit(string ovenOfSuspensions, bool warns)
    {
        string text =
            $"time,censored,oven|5,0,hot|8,0,hot|9,1,{ovenOfSuspensions}|9,1,{ovenOfSuspensions}"
            + "|50,0,cool|60,0,cool|75,0,cool";
        Assert.Equal(warns, Read(text, "oven").Warnings.Any(warning => warning.Contains("among the smallest")));
    }

    [Theory]
    [InlineData(1, 20)]
    [InlineData(2, 700)]
    [InlineData(3, 60_000)]
    public void ValuesStayBesideTheirRows(int seed, int lines)
    {
        // Each covariate is a function of the line, and so is the time.
        Random random = new(seed);
        string[] makers = ["Acme", "Bolt", "Core"];
        string text =
            "lot,x,time,failures,suspensions,maker|"
            + Lines(lines, i => $"L{random.Next(3)},{-i},{i},{random.Next(3)},{random.Next(3)},{makers[i % 3]}");
        IReadOnlyList<LifeDataFile> groups = ReadGroups(text, "lot", Naming("x maker"));
        Assert.Equal(3, groups.Count);
        foreach (LifeDataFile group in groups)
        {
            foreach ((int index, Observation row) in group.Data.Rows.Index())
            {
                Assert.Equal(row.Lower + 1, group.LineOf(index));
                Assert.Equal(-row.Lower, group.Data.Covariates![0].Numbers![index]);
                Assert.Equal(makers[(int)row.Lower % 3], group.Data.Covariates[1].TextAt(index));
            }
        }
    }
}
