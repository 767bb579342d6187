using ExcelDataReader;

namespace Hazardry.Files;

/// <summary>Reads a sheet of an xls workbook, which has at most 65,536 rows of 256 cells.</summary>
internal sealed class XlsSheetReader : SheetReader
{
    private readonly IExcelDataReader reader;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, NumberFormat> formats = [];

    public XlsSheetReader(IExcelDataReader reader, CancellationToken cancellation)
    {
        this.reader = reader;
        this.cancellation = cancellation;
        foreach (ExcelDataReader.CellRange range in reader.MergeCells ?? [])
            Merges.Add(new(new(range.FromRow + 1, range.FromColumn), new(range.ToRow + 1, range.ToColumn)));
    }

    public override bool IsColumnHidden(int column) => reader.GetColumnWidth(column) == 0;

    public override void Dispose() => reader.Dispose();

    protected override bool ReadRow()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!reader.Read())
            return false;

        Line++;
        IsRowHidden = reader.RowHeight == 0;
        for (int column = 0; column < reader.FieldCount; column++)
            Add(Cell(column));
        return true;
    }

    private SheetCell Cell(int column) =>
        reader.GetValue(column) switch
        {
            double number => SheetCell.Of(column, number, FormatOf(column)),
            int number => SheetCell.Of(column, number, FormatOf(column)),
            string text => SheetCell.Of(column, text, FormatOf(column)),
            bool truth => SheetCell.Of(column, truth),
            DateTime date => SheetCell.Of(column, date),
            TimeSpan span => SheetCell.Of(column, span),
            _ => new(column, ""),
        };

    private NumberFormat FormatOf(int column)
    {
        string code = reader.GetNumberFormatString(column) ?? "";
        if (!formats.TryGetValue(code, out NumberFormat? format))
            formats[code] = format = new(code);
        return format;
    }
}
