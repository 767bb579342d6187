using System.Text;
using Hazardry.Files;
using static Hazardry.Observation;

namespace Hazardry.Tests;

/// <summary>Text as people paste it: with long notes, in a Markdown fence, or all on one line.</summary>
public class PastedTextTests
{
    private static readonly Observation[] Clean = [FailedAt(12.5), Survived(96), FailedAt(310)];

    [Theory]
    [InlineData("time,status,note\n12.5,F,\"\nworn\"\n96,S,\n310,F,")]
    [InlineData("time,status,note\r\n12.5,F,\"\r\n\r\nworn, cracked, 3 places\r\n\"\r\n96,S,\r\n310,F,")]
    [InlineData("note,time,status\n\"\nworn\n\",12.5,F\n,96,S\n,310,F")]
    [InlineData("time,status,note\n12.5,F,\"k;0\nk;1\nk;2\nk;3\nk;4\"\n96,S,\n310,F,")]
    [InlineData("time;status;note\n12,5;F;\"\"\"k\"\"\t0\nk\t1\nk\t2\nk\t3\"\n96;S;\n310;F;")]
    [InlineData("time,status,note\n12.5,F,\"log\n```\n7\n```\n\"\n96,S,\n310,F,")]
    public void ANoteMayRunOverLines(string text) => Assert.Equal(Clean, ReadText(text).Data.Rows);

    [Theory]
    [InlineData("time,note\n10,worn\n20,\"\n30,\"\n40,leak")]
    [InlineData("time,note\n10,worn\n20,\"\n30,leak\n40,pipe 5\"")]
    [InlineData("time,note\n10,worn\n20,\"\n30,leak")]
    [InlineData("lot,time\nA,10\n\",20\n\",30\nB,40")]
    [InlineData("time,lot,status\n10,A,F\n20,\",F\n30,\",S\n40,B,F")]
    public void ADittoMarkSwallowsNoRows(string text) =>
        Assert.Contains("line 3: A quotation mark", Refused(() => ReadText(text)));

    [Theory]
    [InlineData("```\ntime,status\n12.5,F\n96,S\n310,F\n```", 5)]
    [InlineData("```csv\ntime,status\n12.5,F\n96,S\n310,F", 5)]
    [InlineData("We ran 3 units; \"see\" below.\r\n\r\n~~~ text\r\n12.5 F\r\n96 S\r\n310 F\r\n~~~\r\nThanks", 6)]
    [InlineData("# Data\n````md\n| time | status |\n|--:|:--|\n| 12.5 | F |\n| 96 | S |\n| 310 | F |\n````\n", 7)]
    [InlineData("```\nfit it\n```\n```\n12.5, 96+, 310\n```", 5)]
    [InlineData("~~~~~\nTest 7 of the new bearings\n~~~~~\ntime,status\n12.5,F\n96,S\n310,F", 7)]
    public void AFencedTableKeepsItsLineNumbers(string text, int lastLine)
    {
        LifeDataFile file = ReadText(text);
        Assert.Equal(Clean, file.Data.Rows);
        Assert.Equal(lastLine, file.LineOf(2));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void NumbersOutsideTheFenceAreNotDroppedSilently()
    {
        Assert.Contains("line 6", Assert.Single(ReadText("```\ntime,status\n5,F\n7,S\n```\n9,F").Warnings));
        Assert.Contains("line 4: A second fenced block", Refused(() => ReadText("```\n5\n```\n```\n7\n```")));
    }

    [Theory]
    [InlineData("12.5, 96+, 310")]
    [InlineData("12.5,96+,310,\n")]
    [InlineData("12.5 ,96+,  310")]
    [InlineData("12.5  >96 310")]
    [InlineData("12,5 96+ 310")]
    [InlineData("12,5; 96+; 310")]
    [InlineData("hours\n12.5\t96+\t310\n\n# end")]
    [InlineData("Times to failure, in hours:\n12.5, 96+, 310")]
    public void TimesOnOneLineAreOneColumn(string text)
    {
        LifeDataFile file = ReadText(text);
        Assert.Equal(Clean, file.Data.Rows);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void AGapInTheListIsNamed() =>
        Assert.Contains("The time is missing", Refused(() => ReadText("5, 8, NA, 9")));

    [Fact]
    public void OneLineMayHoldMoreTimesThanARowHasCells()
    {
        double[] times = [.. Enumerable.Range(1, 30_000).Select(time => (double)time)];
        Assert.Equal(times, ReadText($"hours\n{string.Join(", ", times)}").Data.Rows.Select(row => row.Lower));
    }

    [Theory]
    [InlineData("lower,upper,count\n10,20,3")]
    [InlineData("lower upper count\n10 20 3")]
    [InlineData("# lower upper count\n10 20 3")]
    [InlineData("lower,upper,count,note\n10,20,3")]
    public void ARowUnderItsHeaderIsNoList(string text) =>
        Assert.Equal([FailedBetween(10, 20, 3)], ReadText(text).Data.Rows);

    [Fact]
    public void ARowWhoseColumnsAreNamedIsNoList() =>
        Assert.Equal(
            [FailedBetween(10, 20, 3)],
            ReadText(
                "10,20,3",
                new()
                {
                    Lower = "1",
                    Upper = "2",
                    Count = "3",
                }
            ).Data.Rows
        );

    [Theory]
    [InlineData("time\n12,5", 12.5)]
    [InlineData("cycles\n1,234,567", 1234567)]
    [InlineData("cycles\n100 000 000", 1e8)]
    public void OneNumberIsNoList(string text, double time) => Assert.Equal([FailedAt(time)], ReadText(text).Data.Rows);

    [Fact]
    public void AListThatCouldBeReadOtherwiseIsQuestioned()
    {
        Assert.Contains("'12,15' could be one time or several", Refused(() => ReadText("12,15, 20, 31")));
        Assert.Contains("read as several times", Assert.Single(ReadText("312,870,145").Warnings));
    }

    [Fact]
    public void TheLimitOnCellsHoldsInEveryRow()
    {
        string text = $"time;note\n{string.Concat(Enumerable.Repeat("5;\n", 400))}5{new string(';', 20_000)}x";
        Assert.Contains("line 402: The row has more", Refused(() => ReadText(text)));
    }

    private static LifeDataFile ReadText(string text, ReadOptions? options = null) =>
        UntidyFileTests.ReadBytes(Encoding.UTF8.GetBytes(text), options);
}
