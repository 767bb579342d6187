using System.Globalization;
using System.Text;
using Hazardry.Cli;
using Hazardry.Files;
using static Hazardry.Observation;
using static Hazardry.Tests.LayoutTests;

namespace Hazardry.Tests;

/// <summary>
/// Ordinary files, however they were saved, give the rows of the clean one. A bar stands for a line end.
/// </summary>
public class UntidyFileTests
{
    private static readonly Observation[] Clean = [FailedAt(12.5), Survived(96), FailedAt(1204.5)];

    [Theory]
    [InlineData("time;status|12,5;F|96;S|1204,5;F")]
    [InlineData("time;status;|12,5;F;|96;S;|1.204,5;F;;")]
    [InlineData("sep=;|time;status|12.5;F|96;S|1'204.5;F")]
    [InlineData("time\tstatus|12,5\tF|96\tS|1\u00A0204,5\tF")]
    [InlineData("time,status|12.5,F|96,S|\"1,204.5\",F")]
    [InlineData("time,status|\"12,5\",F|96,S|\"1204,5\",F")]
    [InlineData("time,status\r\n12.5,F\r\n\r\n96,S\r1.2045E+03,F\r\n,\r\n\u001A")]
    [InlineData("  Time (h)   Status|  12.5   F|  96 \t S|1204.5   F")]
    [InlineData("Serial number Operating hours State|A1 12.5 F|A2 96 S|A3 1204.5 F")]
    [InlineData("# time status|12.5 1|96 0|1204.5 1")]
    [InlineData("\"time\" \"status\"|\"1\" 12.5 1|\"2\" 96 0|\"3\" 1204.5 1")]
    [InlineData(",TIME , Status |0, 12.5 , f |1,96,s|2,1204.5,FAILED")]
    [InlineData(
        "Life test 7|Temperature,85|Units,3||# exported 2024-01-05|Serial,Hours,Status|"
            + "SN-1,12.5,F|SN-2,96,S|# paused|SN-3,1204.5,F"
    )]
    [InlineData("#,time,status|#1,12.5,F|#2,96,S|#3,1204.5,F")]
    [InlineData("time,status|(h),-|12.5,F|96,S|1204.5,F")]
    [InlineData("12.5,F|96,S|1204.5,F")]
    [InlineData("Bearing test|1;12,5;F|2;96;S|3;1204,5;F")]
    [InlineData("Millions of Cycles|12,5|96+|1 204,5")]
    [InlineData("id,time,status|1,12.5,1|2,96,0|3,1204.5,1")]
    [InlineData("12,5|>96|1204,5")]
    [InlineData("id,strength|7,12.5|9,96+|8,1204.5")]
    [InlineData("time,failed|12.5,TRUE|96,FALSE|1204.5,True")]
    [InlineData("time,failed|12.5,T|96,F|1204.5,T")]
    [InlineData("time,censored|12.5,0.0|96,1.0|1204.5,0.0")]
    [InlineData("# time status|1.25e+01 1.000e+00|9.6e+01 0.000e+00|1.2045e+03 1.000e+00")]
    [InlineData("Time to failure,Time to suspension|12.5,96|1204.5,")]
    [InlineData("Hours,No. failed,Qty suspended|12.5,1,0|96,0,1|1204.5,1,0")]
    [InlineData("Cycles,Frequency (Hz),Status|12.5,10,F|96,10,S|1204.5,20,F")]
    [InlineData(",0|0,12.5|1,96+|2,1204.5")]
    [InlineData("T,E|12.5,1|96,0|1204.5,1")]
    [InlineData("time,status,state|12.5,1,Ohio|96,0,Utah|1204.5,1,Iowa")]
    [InlineData(
        "start,end,duration,event|2024-01-01,2024-01-13,12.5,1|2024-01-01,2024-04-06,96,0|"
            + "2024-01-01,2027-04-19,1204.5,1"
    )]
    [InlineData(
        "time,status,qty,note|12.5,F,1,\"split, then|burnt\"|50,S,0,|96,S,1,5\" pipe|1204.5,F,1,\"said \"\"bang\"\"\""
    )]
    [InlineData("Last Inspected,State F or S,State End Time|12.5,F,12.5|50,S,96|1204.5,F,1204.5")]
    [InlineData("time,failures,suspensions|12.5,1,0|96,0,1|1204.5,1,")]
    [InlineData("failures;right censored|12,5;96|1204,5")]
    [InlineData("ｔｉｍｅ,status|１２．５,F|96,S|1204.5,F")]
    public void GivesTheCleanRows(string text)
    {
        LifeDataFile file = Read(text);
        Assert.Equal(Clean, file.Data.Rows);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void AnyEncodingKeepsTheUnit(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        LifeDataFile file = ReadBytes([
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("Time [µs],status\r\n12.5,F\r\n96,S\r\n1204.5,F\r\n"),
        ]);
        Assert.Equal(Clean, file.Data.Rows);
        Assert.Equal("µs", file.TimeUnit);
    }

    [Theory]
    [InlineData(936, "寿命", "失效", "删失", null)]
    [InlineData(1251, "Время", "отказ", "работает", null)]
    [InlineData(866, "Время", "отказ", "работает", "cp866")]
    public void TheCodePageFollowsTheNamesGiven(
        int codePage,
        string time,
        string failed,
        string running,
        string? stated
    )
    {
        byte[] bytes = CodePagesEncodingProvider
            .Instance.GetEncoding(codePage)!
            .GetBytes($"{time},x\n12.5,{failed}\n96,{running}\n1204.5,{failed}\n");
        Assert.Equal(
            Clean,
            ReadBytes(
                bytes,
                new()
                {
                    Time = time,
                    Failed = [failed],
                    Encoding = stated,
                }
            ).Data.Rows
        );
    }

    [Theory]
    [InlineData("notes-and-data.xlsx", null)]
    [InlineData("two-sheets.xlsx", "lot a")]
    [InlineData("two-sheets.xlsx", "1")]
    [InlineData("plus-format.xlsx", null)]
    [InlineData("legacy.xls", null)]
    public void WorkbooksMixStoredNumbersTextAndFlags(string name, string? sheet) =>
        Assert.Equal(
            [FailedAt(12.5), FailedAt(1204.5), Survived(1500)],
            ReadBytes(File.ReadAllBytes($"tests/data/layouts/{name}"), new() { Sheet = sheet }).Data.Rows
        );

    [Theory]
    [InlineData("mu|\u22121.5|\u20132.25|3", null, -1.5, -2.25, 3)]
    [InlineData("time|1.204|2.315|3.100", null, 1.204, 2.315, 3.1)]
    [InlineData("time;count|1.204;1.500|980;1|2.000;1", null, 1204, 980, 2000)]
    [InlineData("time|1,204|980|12,34,567", null, 1204, 980, 1234567)]
    [InlineData("time|1,204|980|2,000", ',', 1.204, 980, 2)]
    [InlineData("time|1,204|980|2,000", '.', 1204, 980, 2000)]
    [InlineData("id,time|1,120|2,980|3,15", null, 120, 980, 15)]
    [InlineData("12,5|1,5|3,25", ',', 12.5, 1.5, 3.25)]
    public void OneClearNumberOrTheFlagSettlesTheMark(
        string text,
        char? mark,
        double first,
        double second,
        double third
    ) =>
        Assert.Equal(
            [first, second, third],
            Read(text, new() { DecimalMark = mark }).Data.Rows.Select(row => row.Lower)
        );

    [Fact]
    public void EvidenceFarDownTheFileStillSettlesTheMark() =>
        Assert.Equal(
            [1.204, 12.5],
            Read($"time;status|{string.Concat(Enumerable.Repeat("7;F|", 30_000))}1,204;F|12,5;F")
                .Data.Rows.TakeLast(2)
                .Select(row => row.Lower)
        );

    [Fact]
    public void CountsBesideAPeriodAreNotTakenForAges() =>
        Assert.Equal(21, Read("Period,Failures,Suspensions|1,2,5|2,3,1|3,4,6").Data.Units);

    [Fact]
    public void OneShotRowsAreFailedByOrSurvived() =>
        Assert.Equal(
            [FailedBy(5, 2), Survived(5, 8), FailedBy(9, 4)],
            Read("time,inspected,failed|5,10,2|9,4,4").Data.Rows
        );

    [Fact]
    public void FlagsOverrideEveryGuess() =>
        Assert.Equal(
            [FailedBetween(2, 4, 3).EnteredAt(1), Survived(5, 6)],
            Read(
                "time/b/c/d/e|2/4/3/1/x|5/*/6/0/x",
                new()
                {
                    Lower = "time",
                    Upper = "2",
                    Count = "C",
                    Entry = "4",
                    Delimiter = '/',
                }
            ).Data.Rows
        );

    [Theory]
    [InlineData("time,flag|1,1|2,0|4,1", "--status 2")]
    [InlineData("time,n|1,3|2,5|4,1", "--count 2")]
    [InlineData("time,status,antal|1,F,3|2,S,40", "--count 3")]
    [InlineData("age,time,status|61,12.5,1|70,96,0|55,1204.5,1", "--count 1")]
    [InlineData("Month,Returns|1,3|2,5|4,1", "--count 2")]
    [InlineData("time,status,Install age|10,F,3|20,S,4.5", "--entry 3")]
    [InlineData("Hours,Notes|10,|35,did not fail", "--status 2")]
    [InlineData("Hours,Failure mode|10,crack|20,None|30,leak|45,wear", "--status 2")]
    [InlineData("hours,removed|10,0|20,1", "--status 2 --failed 0")]
    [InlineData("time|1|#2|4", "line 3")]
    [InlineData("time|1|2|4|9|16", "sum of the others")]
    [InlineData("time,status|\"1,204\",F|980,F", "read as thousands")]
    public void WhatMayHaveBeenMisreadIsWarnedOf(string text, string warning)
    {
        LifeDataFile file = Read(text);
        Assert.Contains(warning, FlagWording.Of(Assert.Single(file.WarningMessages)));
        Assert.DoesNotContain("--", Assert.Single(file.Warnings));
    }

    [Fact]
    public void AFailedListThatLooksIncompleteIsWarnedOf() =>
        Assert.Collection(
            Read("hours,status|10,wear|20,Failed|30,None", new() { Failed = ["wear", "surg"] }).Warnings,
            first => Assert.Contains("'surg' matches no row", first),
            second => Assert.Contains("'Failed' was read as a suspension", second)
        );

    [Fact]
    public void NumbersReadBackExactlyAcrossBufferEnds()
    {
        Random random = new(1);
        string[] cells =
        [
            .. Enumerable
                .Range(0, 40_000)
                .Select(i =>
                    (random.NextDouble() * Math.Pow(10, i % 9 - 2)).ToString(
                        i % 3 == 0 ? "R" : $"F{i % 14}",
                        CultureInfo.InvariantCulture
                    )
                ),
        ];
        LifeDataFile file = Read("time,note\r\n" + string.Join(",é\r\n", cells));
        Assert.Equal(
            cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            file.Data.Rows.Select(row => row.Lower)
        );
        Assert.Equal((40_001, false), (file.LineOf(39_999), file.Columns.Contains("1252", StringComparison.Ordinal)));
    }

    [Fact]
    public void ResultsDoNotDependOnTheLocale()
    {
        const string Command = "fit - --dist normal --level 0.9 --at -1.5 --plan type1:time=1000.5",
            Data = "TIME\n-12.5\n96\n1204.5\n";
        Run expected = Run.Of(Command, Data);
        CultureInfo odd = (CultureInfo)CultureInfo.InvariantCulture.Clone(),
            before = CultureInfo.CurrentCulture;
        (
            odd.NumberFormat.NumberDecimalSeparator,
            odd.NumberFormat.NumberGroupSeparator,
            odd.NumberFormat.NegativeSign
        ) = (",", ".", "\u2212");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal((0, expected), (expected.Exit, Run.Of(Command, Data)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    internal static LifeDataFile ReadBytes(byte[] bytes, ReadOptions? options = null) =>
        LifeDataFile.ReadStream(new MemoryStream(bytes), "data", options, TestContext.Current.CancellationToken);
}
