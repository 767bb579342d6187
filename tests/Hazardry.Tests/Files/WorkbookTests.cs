using Hazardry.Files;
using static Hazardry.Observation;
using static Hazardry.Tests.LayoutTests;
using static Hazardry.Tests.XlsxBuilder;

namespace Hazardry.Tests;

/// <summary>A workbook is read as a person sees it, and what a person cannot see is named.</summary>
public class WorkbookTests
{
    private static readonly string Times = Rows("time|310|450|620");
    private static readonly Observation[] Failures = [FailedAt(310), FailedAt(450), FailedAt(620)];

    [Theory]
    [InlineData("\">\"0", "450+")]
    [InlineData("\\>0", "450+")]
    [InlineData("\"≥ \"#,##0.0", "450+")]
    [InlineData("[Red]\">\"General", "450+")]
    [InlineData("0\"+\"", "450+")]
    [InlineData("0+_)", "450+")]
    [InlineData("0\"+ h\"", "450+")]
    [InlineData("0\"+\";\\-0", "450+")]
    [InlineData("0.0E+00\"＋\"", "450+")]
    [InlineData("[>=450]0\"+\";0", "450+")]
    [InlineData("[<100]\"<\"0;[Blue][<400]0;\">\"0", "450+")]
    [InlineData("[>400]\">400\";0", "400+")]
    [InlineData("\"<\"0", "<450")]
    [InlineData("\"≤\"0;@", "<450")]
    [InlineData("[>450]0\"+\";0", "450")]
    [InlineData("[<500]0;0\"+\"", "450")]
    [InlineData("0;0\"+\"", "450")]
    [InlineData("0_+", "450")]
    [InlineData("_>0*+", "450")]
    [InlineData("+0;-0", "450")]
    [InlineData("0.0E+00", "450")]
    [InlineData("0\" +/-5\"", "450")]
    [InlineData("0\" days; h\"", "450")]
    public void AFormatMeansWhatItShows(string format, string shown)
    {
        XlsxBuilder book = new XlsxBuilder { Format = format }.Sheet(Rows("time|310|<c s='1'><v>450</v></c>"));
        Assert.Equal(Read($"time|310|{shown}").Data.Rows, book.Read().Data.Rows);
    }

    [Fact]
    public void AFormatMarksANumberStoredAsText() =>
        Assert.Equal(
            [Survived(450)],
            new XlsxBuilder { Format = "@\"+\"" }
                .Sheet(Rows("time|<c s='1' t='str'><v>450</v></c>"))
                .Read()
                .Data.Rows
        );

    [Theory]
    [InlineData("lower,upper|310,620|450,|500,|700,", "B2:B4", "310,620|450,620|500,620|700,")]
    [InlineData("lower,upper|310,620|450,|500,700", "A3:B3", "310,620|450,450|500,700")]
    [InlineData("lower,upper|310,620|,700", "A2:A3", "310,620|310,700")]
    [InlineData("lower,upper|310,620|450,|#,checked,by,me|5,7", "B2:B3", "310,620|450,620|5,7")]
    [InlineData("lower,upper|310,620|450,9", "B2:B3", "310,620|450,620")]
    [InlineData("lower,upper|310,620|450,", "B2:XFD1048576", "310,620|450,620")]
    public void AMergedNumberFillsTheCellsUnderIt(string rows, string ranges, string seen)
    {
        LifeDataFile file = new XlsxBuilder().Sheet(Rows(rows) + Merges(ranges)).Read();
        Assert.Equal(Read($"lower,upper|{seen}").Data.Rows, file.Data.Rows);
        Assert.Contains($"merged cells, as in {ranges}", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("time,status|310,F|450,|620,S", "B2:B3")]
    [InlineData("Bearings,|2024,|time,status|310,F|450,F|620,S", "A1:B1 A2:B2")]
    [InlineData("Serial,Result,|,time,status|a,310,F|b,450,F|c,620,S", "A1:A2 B1:C1")]
    [InlineData("time,status|(h),|310,F|450,F|620,S", "B1:B2")]
    [InlineData("time,status|310,F|,|450,F|620,S", "A2:A3 B2:B3")]
    [InlineData("time,,status|310,,F|450,,F|620,,S", "A1:B1 A2:B2 A3:B3 A4:B4")]
    public void MergedTitlesWordsAndLargeCellsNeedNoWarning(string rows, string ranges)
    {
        LifeDataFile file = new XlsxBuilder().Sheet(Rows(rows) + Merges(ranges)).Read();
        Assert.Equal([FailedAt(310), FailedAt(450), Survived(620)], file.Data.Rows);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void ANoteBesideTheDataIsNoHeading()
    {
        string sheet = Rows("failures,suspensions|1,5|2,|,,checked,by,me|3,9") + Merges("B2:B3");
        Assert.Equal(6, new XlsxBuilder().Sheet(sheet).Read().Data.Units);
    }

    [Fact]
    public void HiddenRowsAndColumnsWithValuesGetOneWarning()
    {
        LifeDataFile file = new XlsxBuilder()
            .Sheet(
                "<cols><col min='1' max='9' hidden='1'/></cols>"
                    + $"<sheetData><row>{Cells("time")}</row><row hidden='1'>{Cells("310")}</row><row hidden='1'/>"
                    + $"<row ht='0'>{Cells("450")}</row><row hidden='0'>{Cells("620")}</row></sheetData>"
            )
            .Read();
        Assert.Equal(Failures, file.Data.Rows);
        Assert.Matches("hidden.*: rows 2, 4; column A\\.", Assert.Single(file.Warnings));
    }

    [Fact]
    public void AHiddenSheetIsNamedWhetherUsedOrPassedOver()
    {
        XlsxBuilder both = new XlsxBuilder().Sheet(Rows("time|1|2|4"), "hidden").Sheet(Times);
        Assert.Equal(Failures, both.Read().Data.Rows);
        Assert.Contains("hidden sheet were not read: 1 'S1'", Assert.Single(both.Read().Warnings));
        Assert.Contains("'S1', is hidden", Assert.Single(both.Read(new() { Sheet = "1" }).Warnings));
        Assert.Empty(both.Read(new() { Sheet = "2" }).Warnings);

        LifeDataFile onlyHidden = new XlsxBuilder().Sheet(Rows("notes")).Sheet(Times, "veryHidden").Read();
        Assert.Equal(Failures, onlyHidden.Data.Rows);
        Assert.Contains("'S2', is hidden", Assert.Single(onlyHidden.Warnings));
    }

    [Theory]
    [InlineData("<c t='e'><v>#DIV/0!</v></c>", "'#DIV/0!' is not a number")]
    [InlineData("<c t='e'/>", "'#ERROR!' is not a number")]
    [InlineData("<c><f>A1</f><v/></c>", "The formula has no stored value")]
    [InlineData("<c t='str'><f>A1</f></c>", "The formula has no stored value")]
    public void AnErrorWithNoAddressIsNoOpenEnd(string cell, string message) =>
        Assert.Contains(
            $"line 3, column 'upper': {message}",
            Refused(() => new XlsxBuilder().Sheet(Rows($"lower,upper|1,2|3,{cell}")).Read())
        );

    [Fact]
    public void AFormulaMayGiveAnEmptyText() =>
        Assert.Equal(
            [FailedBetween(1, 2), Survived(3)],
            new XlsxBuilder().Sheet(Rows("lower,upper|1,2|3,<c t='str'><f>A1</f><v></v></c>")).Read().Data.Rows
        );

    [Theory]
    [InlineData("<c s='2'><v>45296.5</v></c>", "0", false, "2024-01-05 12:00")]
    [InlineData("<c s='2'><v>43834</v></c>", "0", true, "2024-01-05 00:00")]
    [InlineData("<c s='1'><v>1</v></c>", "[$-409]d\\-mmm;@", false, "1900-01-01 00:00")]
    [InlineData("<c s='1'><v>45296</v></c>", "hh:mm:ss.00", false, "2024-01-05 00:00")]
    [InlineData("<c s='1'><v>1.5</v></c>", "[h]:mm", false, "36:00:00")]
    [InlineData("<c t='d'><v>2024-01-05T08:30:00Z</v></c>", "0", false, "2024-01-05 08:30")]
    public void DatesAreNotTakenForNumbers(string cell, string format, bool from1904, string text)
    {
        XlsxBuilder book = new XlsxBuilder { Format = format, CountsFrom1904 = from1904 }.Sheet(Rows($"time|5|{cell}"));
        Assert.Contains($"'{text}' is a date", Refused(() => book.Read()));
    }

    [Fact]
    public void RunsAreJoinedWithoutTheirPhoneticGuides()
    {
        XlsxBuilder book = new()
        {
            SharedStrings = "<si><r><t>fai</t></r><r><t>led_x000D_</t></r><rPh><t>x</t></rPh></si>",
        };
        book.Sheet(Rows("time,<c t='s'><v>0</v></c>|310,<c t='b'><v>1</v></c>|450,<c t='b'><v>0</v></c>"));
        Assert.Equal([FailedAt(310), Survived(450)], book.Read().Data.Rows);
    }

    [Fact]
    public void StrictOpenXmlIsRead() =>
        Assert.Equal(
            Failures,
            new XlsxBuilder { IsStrict = true }
                .Sheet(Times)
                .Read()
                .Data.Rows
        );

    [Fact]
    public void AColumnNeedsNoWidth() =>
        Assert.Equal(Failures, new XlsxBuilder().Sheet("<cols><col min='1' max='1'/></cols>" + Times).Read().Data.Rows);

    [Fact]
    public void FarEmptyCellsAreNotVisited()
    {
        string far = "<row r='1048576'><c r='XFD1048576' s='1'/></row></sheetData>";
        string sheet = Times.Replace("</sheetData>", far, StringComparison.Ordinal);
        Assert.Equal(Failures, new XlsxBuilder().Sheet(sheet).Read().Data.Rows);
    }

    [Fact]
    public void TheLimitOnCellsHoldsInEveryRow()
    {
        string rows = $"time|{string.Concat(Enumerable.Repeat("5|", 400))}5,<c r='ZZZZ402'><v>1</v></c>";
        Assert.Contains("line 402: The row has more", Refused(() => new XlsxBuilder().Sheet(Rows(rows)).Read()));
    }

    [Theory]
    [InlineData("<sheetData><row r='2'><c><v>1</v></c></row><row r='2'><c r='B2'><v>2</v></c></row></sheetData>")]
    [InlineData("<sheetData><row><c t='s'><v>7</v></c></row></sheetData>")]
    [InlineData("<sheetData><row><c><v>1</v></c></row>")]
    public void ABrokenSheetIsCalledDamaged(string xml) =>
        Assert.Contains("damaged", Refused(() => new XlsxBuilder().Sheet(xml).Read()));

    [Fact]
    public void CancellingStopsTheSurveyOfSheets()
    {
        // Left to run, the survey would end in a refusal, since both sheets hold data.
        using CancellationTokenSource source = new();
        using CancelsOnSeek stream = new(new XlsxBuilder().Sheet(Times).Sheet(Times).Bytes(), source);
        Assert.Throws<OperationCanceledException>(() => LifeDataFile.ReadStream(stream, "data", null, source.Token));
    }

    [Fact]
    public void XlsShowsMarksToo() =>
        Assert.Equal(
            [FailedAt(310), FailedBy(450)],
            new XlsBuilder("\"<\"0")
                .Text(0, 0, "time")
                .Number(1, 0, 310)
                .Number(2, 0, 450, formatted: true)
                .Read()
                .Data.Rows
        );

    [Fact]
    public void XlsFillsMergedCells()
    {
        XlsBuilder book = new XlsBuilder().Text(0, 0, "lower").Text(0, 1, "upper");
        book.Number(1, 0, 310).Number(1, 1, 620).Number(2, 0, 450).Merge(1, 2, 1);
        Assert.Equal([FailedBetween(310, 620), FailedBetween(450, 620)], book.Read().Data.Rows);
    }

    [Fact]
    public void XlsNamesHiddenCells()
    {
        XlsBuilder book = new XlsBuilder().HideColumn(0).HideRow(2);
        book.Text(0, 0, "time").Number(1, 0, 310).Number(2, 0, 450);
        Assert.Matches("hidden.*: row 3; column A\\.", Assert.Single(book.Read().Warnings));
    }

    private sealed class CancelsOnSeek(byte[] bytes, CancellationTokenSource source) : MemoryStream(bytes)
    {
        public override long Seek(long offset, SeekOrigin loc)
        {
            source.Cancel();
            return base.Seek(offset, loc);
        }
    }
}
