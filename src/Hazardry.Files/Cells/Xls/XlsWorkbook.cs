using System.Text;
using ExcelDataReader;

namespace Hazardry.Files;

/// <summary>A workbook in the old binary format, read through ExcelDataReader.</summary>
internal sealed class XlsWorkbook : Workbook
{
    private readonly ByteSource source;
    private readonly List<Sheet> sheets = [];

    public XlsWorkbook(ByteSource source)
    {
        this.source = source;

        // The package asks for code pages by number, so they must be registered for the whole process.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = OpenAt(0);
        do
        {
            source.Cancellation.ThrowIfCancellationRequested();
            sheets.Add(new(sheets.Count, reader.Name ?? "", IsHidden: reader.VisibleState is not (null or "visible")));
        } while (reader.NextResult());
    }

    public override IReadOnlyList<Sheet> Sheets => sheets;

    public override SheetReader Open(Sheet sheet) => new XlsSheetReader(OpenAt(sheet.Index), source.Cancellation);

    private IExcelDataReader OpenAt(int index)
    {
        source.Stream.Position = 0;
        IExcelDataReader reader = ExcelReaderFactory.CreateReader(source.Stream, new() { LeaveOpen = true });
        for (int i = 0; i < index; i++)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            reader.NextResult();
        }

        return reader;
    }
}
