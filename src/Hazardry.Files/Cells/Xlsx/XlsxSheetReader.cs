namespace Hazardry.Files;

/// <summary>Streams a sheet of an xlsx workbook. A row or a cell with no address follows the one before it.</summary>
internal sealed class XlsxSheetReader : SheetReader
{
    private readonly XmlPart? part;
    private readonly XlsxValues values;
    private readonly IEnumerator<XmlPart> rows;
    private readonly List<(int First, int Last)> hiddenColumns = [];

    /// <summary>A sheet with no part, such as a module of macros, has no rows.</summary>
    public XlsxSheetReader(XmlPart? part, XlsxValues values)
    {
        this.part = part;
        this.values = values;
        rows = (part is null ? [] : RowsOf(part)).GetEnumerator();
    }

    public override bool IsColumnHidden(int column) =>
        hiddenColumns.Exists(span => span.First <= column && column <= span.Last);

    public override void Dispose()
    {
        rows.Dispose();
        part?.Dispose();
    }

    protected override bool ReadRow()
    {
        if (!rows.MoveNext())
            return false;

        XmlPart row = rows.Current;
        int previous = Line;
        int? stated = row.Whole("r");
        IsRowHidden = row.IsSet("hidden") || row.IsZero("ht");
        int column = -1;
        foreach (XmlPart cell in row.Each("c"))
        {
            CellAddress? address = cell["r"] is { } text ? CellAddress.Parse(text) : null;
            stated ??= address?.Line;
            column = address?.Column ?? checked(column + 1);
            Add(values.Read(cell, column));
        }

        // A row stored in two pieces would be read as two rows with gaps.
        Line = stated ?? checked(previous + 1);
        if (Line <= previous && Cells.Count > 0)
            throw new InvalidDataException();
        return true;
    }

    /// <summary>Stops on each row, and notes what stands before and after the rows on the way.</summary>
    private IEnumerable<XmlPart> RowsOf(XmlPart sheet)
    {
        foreach (string child in sheet.Children())
        {
            switch (child)
            {
                case "cols":
                    hiddenColumns.AddRange(sheet.Each("col").Where(IsHidden).Select(ColumnSpan));
                    break;
                case "sheetData":
                    foreach (XmlPart row in sheet.Each("row"))
                        yield return row;
                    break;
                case "mergeCells":
                    Merges.AddRange(sheet.Each("mergeCell").Select(merge => CellRange.Parse(merge["ref"] ?? "")));
                    break;
            }
        }
    }

    private static bool IsHidden(XmlPart column) => column.IsSet("hidden") || column.IsZero("width");

    private static (int First, int Last) ColumnSpan(XmlPart column)
    {
        int first = column.Whole("min") ?? 1;
        return (first - 1, (column.Whole("max") ?? first) - 1);
    }
}
