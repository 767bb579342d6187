using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Hazardry.Files;

/// <summary>One sheet of an xlsx or xls workbook.</summary>
internal sealed class WorkbookTable : Table
{
    private readonly Stream stream;
    private readonly int sheet;
    private readonly Dictionary<(int Line, int Column), string> errors;

    private WorkbookTable(string name, ByteSource source, int sheet, string sheetName)
        : base(name)
    {
        stream = source.Stream;
        this.sheet = sheet;
        HidesErrors = !source.IsZip;
        errors = source.IsZip ? Guarded(name, () => FormulaErrors.In(stream, sheetName)) : [];
    }

    public override bool HidesErrors { get; }

    public static InvalidInputException TooLarge(string name) =>
        new(
            $"{name}: The workbook unpacks to more than {Limits.WorkbookBytes >> 30} GB, the limit. Save the sheet as CSV."
        );

    /// <summary>The sheet that was asked for, or else the only visible one that holds data.</summary>
    public static WorkbookTable Choose(string name, ByteSource source, string? wanted)
    {
        // The package asks for code pages by number, so they must be registered for the whole process.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (source.IsZip && Guarded(name, () => UnpackedBytes(source.Stream)) > Limits.WorkbookBytes)
            throw TooLarge(name);

        List<(string Name, int NumericRows)> sheets = Guarded(name, () => Survey(source.Stream));
        int enough = Math.Clamp(sheets.Select(item => item.NumericRows).DefaultIfEmpty().Max(), 1, 3);
        int[] matches =
        [
            .. Enumerable
                .Range(0, sheets.Count)
                .Where(i =>
                    wanted is null
                        ? sheets[i].NumericRows >= enough
                        : sheets[i].Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
                ),
        ];
        if (
            matches.Length == 0
            && int.TryParse(wanted ?? "1", NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= sheets.Count
        )
        {
            matches = [number - 1];
        }

        if (matches is [int only])
        {
            return new(
                sheets.Count == 1 ? name : $"{name}, sheet {Quote.Text(sheets[only].Name)}",
                source,
                only,
                sheets[only].Name
            );
        }

        string listed = Quote.List(
            (wanted is null ? matches : Enumerable.Range(0, sheets.Count)).Select(i =>
                $"{i + 1} {Quote.Text(sheets[i].Name)}"
            )
        );
        throw new InvalidInputException(
            wanted is null
                ? $"{name}: Several sheets hold data: {listed}. Choose one with --sheet."
                : $"{name}: --sheet {Quote.Text(wanted)} matches no sheet. The sheets are {listed}."
        );
    }

    public override RowCursor Open() => Guarded(Name, () =>
        {
            IExcelDataReader reader = OpenReader(stream);
            for (int i = 0; i < sheet; i++)
                reader.NextResult();
            return new Cursor(Name, reader, errors);
        });

    private static IExcelDataReader OpenReader(Stream stream)
    {
        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
    }

    /// <summary>The declared sizes can be trusted, because the runtime stops unpacking an entry at its declared size.</summary>
    private static double UnpackedBytes(Stream stream)
    {
        using ZipArchive archive = new(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    private static List<(string, int)> Survey(Stream stream)
    {
        List<(string, int)> sheets = [];
        using IExcelDataReader reader = OpenReader(stream);
        do
        {
            int numericRows = 0;
            for (
                int row = 0;
                row < 1000 && numericRows < 3 && reader.VisibleState is null or "visible" && reader.Read();
                row++
            )
            {
                numericRows += Enumerable
                    .Range(0, reader.FieldCount)
                    .Any(i =>
                        reader.GetValue(i) is double or int
                        || (reader.GetValue(i) is string text && NumberText.LooksNumeric(text.Trim()))
                    )
                    ? 1
                    : 0;
            }

            sheets.Add((reader.Name ?? "", numericRows));
        } while (reader.NextResult());
        return sheets;
    }

    /// <summary>The package reports a damaged file with whatever exception it happens to meet.</summary>
    private static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InvalidInputException or OperationCanceledException))
        {
            throw new InvalidInputException(
                $"{name}: This cannot be read as an Excel workbook: it is damaged, has a password, or is another kind of file. Save it again as xlsx or CSV."
            );
        }
    }

    private sealed class Cursor(string name, IExcelDataReader reader, Dictionary<(int, int), string> errors) : RowCursor
    {
        private readonly List<(string Text, bool IsNumber)> cells = [];

        public override ReadOnlySpan<char> this[int column] => column < Count ? cells[column].Text : default;

        public override bool IsStoredNumber(int column) => column < Count && cells[column].IsNumber;

        public override bool MoveNext() => Guarded(name, () =>
            {
                for (Count = 0; Count == 0 && Line <= Limits.Lines && reader.Read(); )
                {
                    Line++;
                    cells.Clear();
                    for (int i = 0; i < reader.FieldCount; i++)
                    {
                        cells.Add(Cell(i));
                        Count = cells[i].Text.Length > 0 ? i + 1 : Count;
                    }
                }

                return Line <= Limits.Lines ? Count > 0 : throw new InvalidDataException();
            });

        public override void Dispose() => reader.Dispose();

        private (string, bool) Cell(int column) =>
            reader.GetValue(column) switch
            {
                _ when errors.TryGetValue((Line, column), out string? error) => (error, false),

                // A format such as 0"+" shows the number as a suspension.
                double number => (
                    Show.Exact(number) + (reader.GetNumberFormatString(column)?.TrimEnd('"') is [.., '+'] ? "+" : ""),
                    true
                ),
                int number => (Show.Exact(number), true),
                bool flag => (flag ? "TRUE" : "FALSE", false),
                DateTime date => (date.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture), false),
                TimeSpan span => (
                    $"{(long)span.TotalHours}:{Math.Abs(span.Minutes):00}:{Math.Abs(span.Seconds):00}",
                    false
                ),
                string text => (text.Trim().Trim('\uFEFF', '\u200B'), false),
                _ => ("", false),
            };
    }
}
