namespace Hazardry.Files;

/// <summary>One sheet of an xlsx or xls workbook.</summary>
internal sealed class WorkbookTable : Table
{
    private readonly Workbook book;
    private readonly Sheet sheet;
    private readonly SheetSurvey survey;

    private WorkbookTable(string name, Workbook book, SheetChoice choice)
        : base(name)
    {
        this.book = book;
        sheet = choice.Sheet;
        survey = Workbook.Guarded(name, Survey);
        Message?[] warnings = [choice.Warning, survey.HiddenWarning(), MergeWarning()];
        Warnings = [.. warnings.OfType<Message>()];
    }

    public override bool HidesErrors => book is XlsWorkbook;

    public override IReadOnlyList<Message> Warnings { get; }

    /// <summary>The sheet that was asked for, or else the only one that holds data.</summary>
    public static WorkbookTable Choose(string name, ByteSource source, string? wanted)
    {
        Workbook book = Workbook.Guarded<Workbook>(name, () =>
            source.IsZip ? new XlsxWorkbook(new XlsxPackage(name, source)) : new XlsWorkbook(source)
        );
        SheetChoice choice = Workbook.Guarded(name, () => SheetChoice.Of(name, book, wanted));
        return new(book.Sheets.Count == 1 ? name : $"{name}, sheet {Quote.Text(choice.Sheet.Name)}", book, choice);
    }

    public override RowCursor Open() => Open(new MergedCells(survey));

    private SheetCursor Open(MergedCells merged) => new(Name, Workbook.Guarded(Name, () => book.Open(sheet)), merged);

    private SheetSurvey Survey()
    {
        using SheetReader reader = book.Open(sheet);
        return new(this, reader);
    }

    /// <summary>A merged time holds for each row, but a merged count may be the total of them all.</summary>
    private Message? MergeWarning()
    {
        if (survey.Merges.Count == 0)
            return null;

        MergedCells merged = new(survey);
        using SheetCursor cursor = Open(merged);
        while (cursor.MoveNext())
        {
            if (merged.FirstRepeated is { } range)
            {
                return $"A number in merged cells, as in {range}, was read once for each cell that it covers. "
                    + $"If it should count only once, unmerge the cells.";
            }
        }

        return null;
    }
}
