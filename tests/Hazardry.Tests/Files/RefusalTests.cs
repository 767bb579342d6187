using System.IO.Compression;
using Hazardry.Cli;
using static Hazardry.Tests.LayoutTests;
using static Hazardry.Tests.UntidyFileTests;

namespace Hazardry.Tests;

/// <summary>
/// A file that could be read two ways is refused, with the cause and what settles it. A bar stands for a line end.
/// </summary>
public class RefusalTests
{
    [Theory]
    [InlineData(
        "time;status|1,204;F|980;S",
        "line 2",
        "'1,204' could be thousands",
        "1 'time', 2 'status'",
        "--decimal"
    )]
    [InlineData("time|1.204|980|2.310", "could be thousands")]
    [InlineData("time;status|12,5;F|3.5;S", "line 3", "decimal comma")]
    [InlineData("Time, h|12,5|48,25", "Each line could be one number", "--delimiter")]
    [InlineData("time,status|12,5,F|48,25,F", "line 2", "3 cells")]
    [InlineData("time,censor|1,0|2,1|3,1", "'0' on 1 row, '1' on 2 rows", "--failed")]
    [InlineData("time,status|1,1|2,1|3,2", "'1' on 2 rows, '2' on 1 row", "--failed")]
    [InlineData("1.5,1|2.5,0|3.5,1", "no header", "--failed")]
    [InlineData("hours,cycles|1,20|2.5,30", "Both column 'hours' and column 'cycles'", "--time")]
    [InlineData("x,y|1.5,20|2.5,30", "could be the time", "--time")]
    [InlineData("time,status,censored|1,1,0|2,0,1", "could be the status", "--status")]
    [InlineData("start,end,status|1,5,F|2,9,S", "line 3", "--entry 1 --time 2")]
    [InlineData("start,stop,event|1,5,1|2,9,1", "--entry 1 --time 2")]
    [InlineData("Hours,Status (0=failed 1=suspended)|10,0|35,1", "coding is ambiguous")]
    [InlineData("# status: 0 = failed|time,status|10,0|35,1", "coding is ambiguous")]
    [InlineData("Interval,Failures,Suspensions|0-100,2,5|100-200,3,1", "No column holds the times")]
    [InlineData("Cycles,Runout|10,|35,x|50,", "column 'Runout'", "--status 2")]
    [InlineData("Start,End,At risk,Failures|0,100,20,2|100,200,18,3", "column 'At risk'")]
    [InlineData("Start,End,Failures,Survivors|0,100,2,18|100,200,3,15", "column 'Survivors'")]
    [InlineData("Pump,Installed,Seen|1001,2020-01-01,2021-01-01|1007,2020-02-01,2021-05-01", "holds dates")]
    [InlineData("Year,Laps,Status|2019,100,F|2020,250,F", "could be the time")]
    [InlineData("Unit,Hours|1,10|2,20|MTBF,15", "line 4", "totals row")]
    [InlineData("Hours,Notes|10,cracked|20,\"|30,\"|40,leak", "line 3", "quotation mark")]
    [InlineData("Hours|10|#####|36", "line 3")]
    [InlineData("lower,upper|10,20|20,#N/A", "line 3")]
    [InlineData("Hours,Status,Hours.1,Status.1|10,F,15,F|20,S,25,F", "side by side")]
    [InlineData("Time,Unit,Status|100,h,F|20,days,F", "different units")]
    [InlineData("time,failures|1,3|2,0", "status or a number of units", "--count")]
    [InlineData("time,mode|1,wear|2,Suspended", "line 3, column 'mode'", "--status none")]
    [InlineData("수명,상태|1,고장|2,중단|3,고장", "column '상태'", "--failed")]
    [InlineData("time,status|2024-01-05,F|2024-02-09,S", "line 2", "is a date")]
    [InlineData("time|12|05.01.2024", "line 3", "is a date")]
    [InlineData("unit,time|a,12|b,30|Total,42", "line 4", "totals row")]
    [InlineData("time,status|12,F|30,S|Sum,", "line 4", "totals row")]
    [InlineData("time,status|,F|30,S", "line 2", "The time is empty")]
    [InlineData("time,status|12,F|30,", "line 3", "The status is empty")]
    [InlineData("time,status|12,F|30,broke?", "line 3", "'broke?' is not a known status")]
    [InlineData("time,status|12+,F", "line 2", "contradicts")]
    [InlineData("time,status|1,F|time,status|2,F", "line 3")]
    [InlineData("1.5,F|2.5,S|NA,failed|4,F", "line 3")]
    [InlineData("12x,F|2.5,S|4,F", "line 1")]
    [InlineData("strength|inf|2.5|3", "line 2")]
    [InlineData("strength|#DIV/0!|2.5|3", "line 2")]
    [InlineData("strength|about 1.9|2.5|3", "line 2")]
    [InlineData("time,status|1,\"F|2,F|3,\"S|4,F", "line 2", "quotation mark")]
    [InlineData("id time status|a 1 F|b S", "line 3", "every cell needs a value")]
    [InlineData("time,inspected,failed|5,3,4", "line 2", "4 failed, of 3")]
    [InlineData("time,truncation time,truncation type|5,1,Right", "only left truncation")]
    [InlineData("time,count|5,0", "every count is zero")]
    [InlineData("time,status", "no data")]
    [InlineData("<html>|<td>5</td>", "HTML")]
    public void TheMessageNamesTheCause(string text, params string[] phrases)
    {
        string message = RefusedWithFlags(() => Read(text));
        Assert.All(phrases, phrase => Assert.True(message.Contains(phrase, StringComparison.Ordinal), message));
    }

    [Theory]
    [InlineData("two-sheets.xlsx", "1 'Lot A', 2 'Lot B'. Choose one with --sheet")]
    [InlineData("dates.xlsx", "line 2, column 'time': '2024-01-05 00:00' is a date")]
    [InlineData("formula-error.xlsx", "sheet 'Data', line 4, column 'upper': '#DIV/0!' is not a number")]
    [InlineData("unevaluated.xlsx", "line 4, column 'Hours': The formula has no stored value")]
    public void WorkbookFaultsAreNamed(string name, string phrase) =>
        Assert.Contains(phrase, RefusedWithFlags(() => ReadBytes(File.ReadAllBytes($"tests/data/layouts/{name}"))));

    [Fact]
    public void AMisspeltFailedValueIsNotTakenToMeanNoFailures() =>
        Assert.Contains(
            "matches no value",
            Refused(() => Read("time,status|1,broke|2,fine", new() { Failed = ["broken"] }))
        );

    [Fact]
    public void LimitsAreEnforced()
    {
        Assert.Contains("line 2: The line is longer", Refused(() => Read($"time|{new string('1', (1 << 20) + 1)}")));
        string wide = string.Join(';', Enumerable.Repeat("1", 30_000));
        Assert.Contains("20,000 cells", Refused(() => Read($"{wide}|{wide}")));
        Assert.Contains(
            "50,000,000 rows",
            Refused(() =>
                Hazardry.Files.LifeDataFile.ReadStream(
                    new Endless((byte)'\n'),
                    "pipe",
                    null,
                    TestContext.Current.CancellationToken
                )
            )
        );
        Assert.Contains(
            "line is longer",
            Refused(() =>
                Hazardry.Files.LifeDataFile.ReadStream(
                    new Endless((byte)'7'),
                    "pipe",
                    null,
                    TestContext.Current.CancellationToken
                )
            )
        );

        // A small archive whose directory declares an entry of 2 GB.
        using MemoryStream zip = new();
        using (ZipArchive archive = new(zip, ZipArchiveMode.Create, leaveOpen: true))
            archive.CreateEntry("xl/sharedStrings.xml");
        byte[] bytes = zip.ToArray();
        bytes[bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 27] = 0x7F;
        Assert.Contains("unpacks to more than 1 GB", Refused(() => ReadBytes(bytes)));
    }

    [Theory]
    [InlineData("fit examples/data/angina.csv --components 11", "from 1 to 10")]
    [InlineData("sample --model exponential:rate=1 --units 1e9", "50,000,000")]
    [InlineData("fit examples/data/angina.csv --encoding klingon", "--encoding cannot be")]
    [InlineData("fit examples/data/angina.csv --decimal x", "point or a comma")]
    [InlineData("fit examples/data/angina.csv --sheet 2", "no sheets")]
    [InlineData("fit examples/data/angina.csv --time hours", "matches no column")]
    [InlineData("fit examples/data/angina.csv --at 1,000", "without separators")]
    public void AbsurdFlagsAreRefused(string command, string message) => Run.Of(command).Failed(2, message);

    private static string RefusedWithFlags(Action read)
    {
        InvalidInputException error = Assert.Throws<InvalidInputException>(read);
        Assert.DoesNotContain("--", error.Message);
        return FlagWording.Of(error.Detail);
    }

    private sealed class Endless(byte value) : MemoryStream
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer)
        {
            buffer.Fill(value);
            return buffer.Length;
        }
    }
}
