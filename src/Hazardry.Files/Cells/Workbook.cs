using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Hazardry.Files;

/// <summary>
/// A sheet of a workbook, with its rows that hold a number counted until there are enough to be data.
/// </summary>
internal sealed record Sheet(int Index, string Name, int NumericRows);

/// <summary>Opens a workbook through ExcelDataReader, and lists its sheets.</summary>
internal static class Workbook
{
    private const int SurveyedRows = 1000;
    private const int EnoughNumericRows = 3;

    public static List<Sheet> Sheets(string name, ByteSource source)
    {
        // The package asks for code pages by number, so they must be registered for the whole process.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (source.IsZip && Guarded(name, () => UnpackedBytes(source.Stream)) > Limits.WorkbookBytes)
            throw FileError.In(name, Limits.LargeWorkbook);
        return Guarded(name, () => Survey(source.Stream));
    }

    public static IExcelDataReader OpenReader(Stream stream)
    {
        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
    }

    /// <summary>The package reports a damaged file with whatever exception it happens to meet.</summary>
    public static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InvalidInputException or OperationCanceledException))
        {
            throw FileError.In(
                name,
                $"This cannot be read as an Excel workbook: it is damaged, has a password, or is another kind of "
                    + $"file. Save it again as xlsx or CSV."
            );
        }
    }

    /// <summary>
    /// The declared sizes can be trusted, because the runtime stops unpacking an entry at its declared size.
    /// </summary>
    private static double UnpackedBytes(Stream stream)
    {
        using ZipArchive archive = new(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    private static List<Sheet> Survey(Stream stream)
    {
        List<Sheet> sheets = [];
        using IExcelDataReader reader = OpenReader(stream);
        do
        {
            bool isVisible = reader.VisibleState is null or "visible";
            int numericRows = isVisible ? CountNumericRows(reader) : 0;
            sheets.Add(new(sheets.Count, reader.Name ?? "", numericRows));
        } while (reader.NextResult());
        return sheets;
    }

    private static int CountNumericRows(IExcelDataReader reader)
    {
        int count = 0;
        for (int row = 0; row < SurveyedRows && count < EnoughNumericRows; row++)
        {
            if (!reader.Read())
                break;
            if (Enumerable.Range(0, reader.FieldCount).Any(column => IsNumeric(reader.GetValue(column))))
                count++;
        }

        return count;
    }

    private static bool IsNumeric(object? value) =>
        value is double or int || (value is string text && NumberText.LooksNumeric(text.Trim()));
}
