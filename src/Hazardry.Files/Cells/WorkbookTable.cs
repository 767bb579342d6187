using ExcelDataReader;

namespace Hazardry.Files;

/// <summary>One sheet of an xlsx or xls workbook.</summary>
internal sealed class WorkbookTable : Table
{
    private readonly Stream stream;
    private readonly Sheet sheet;
    private readonly Dictionary<(int Line, int Column), string> errors;

    private WorkbookTable(string name, ByteSource source, Sheet sheet)
        : base(name)
    {
        stream = source.Stream;
        this.sheet = sheet;
        HidesErrors = !source.IsZip;
        errors = source.IsZip ? Workbook.Guarded(name, () => FormulaErrors.In(stream, sheet.Name)) : [];
    }

    public override bool HidesErrors { get; }

    /// <summary>The sheet that was asked for, or else the only visible one that holds data.</summary>
    public static WorkbookTable Choose(string name, ByteSource source, string? wanted)
    {
        List<Sheet> sheets = Workbook.Sheets(name, source);
        Sheet sheet = wanted is null ? SheetWithData(name, sheets) : NamedSheet(name, sheets, wanted);
        return new(sheets.Count == 1 ? name : $"{name}, sheet {Quote.Text(sheet.Name)}", source, sheet);
    }

    public override RowCursor Open() => Workbook.Guarded(Name, OpenSheet);

    private static Sheet SheetWithData(string name, List<Sheet> sheets)
    {
        int most = sheets.Select(sheet => sheet.NumericRows).DefaultIfEmpty().Max();
        List<Sheet> withData = sheets.FindAll(sheet => sheet.NumericRows > 0 && sheet.NumericRows == most);
        if (withData.Count == 1)
            return withData[0];
        if (withData.Count == 0 && sheets.Count > 0)
            return sheets[0];
        throw FileError.In(
            name,
            $"Several sheets hold data: {Listing(withData)}. Choose one with {ReadSettings.Sheet}."
        );
    }

    private static Sheet NamedSheet(string name, List<Sheet> sheets, string wanted)
    {
        List<Sheet> matches = sheets.FindAll(sheet =>
            sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        if (matches.Count == 1)
            return matches[0];
        if (matches.Count == 0 && NumberText.PositionIn(wanted, sheets.Count) is int number)
            return sheets[number - 1];
        throw FileError.In(
            name,
            $"{ReadSettings.Sheet} {Quote.Text(wanted)} matches no sheet. The sheets are {Listing(sheets)}."
        );
    }

    private static string Listing(List<Sheet> sheets) =>
        Quote.List(sheets.Select(sheet => $"{sheet.Index + 1} {Quote.Text(sheet.Name)}"));

    private SheetCursor OpenSheet()
    {
        IExcelDataReader reader = Workbook.OpenReader(stream);
        for (int i = 0; i < sheet.Index; i++)
            reader.NextResult();
        return new(Name, reader, errors);
    }
}
