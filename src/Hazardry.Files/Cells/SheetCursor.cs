using System.Globalization;
using ExcelDataReader;

namespace Hazardry.Files;

/// <summary>Gives the cells of a worksheet as text.</summary>
internal sealed class SheetCursor(
    string name,
    IExcelDataReader reader,
    Dictionary<(int Line, int Column), string> errors
) : RowCursor
{
    private readonly List<(string Text, bool IsNumber)> cells = [];

    public override ReadOnlySpan<char> this[int column] => column < Count ? cells[column].Text : default;

    public override bool IsStoredNumber(int column) => column < Count && cells[column].IsNumber;

    public override bool MoveNext() => Workbook.Guarded(name, MoveToFilledRow);

    public override void Dispose() => reader.Dispose();

    private static string ClockText(TimeSpan span) =>
        $"{(long)span.TotalHours}:{Math.Abs(span.Minutes):00}:{Math.Abs(span.Seconds):00}";

    private bool MoveToFilledRow()
    {
        Count = 0;
        while (Count == 0 && reader.Read())
        {
            Line++;
            if (Line > Limits.Lines)
                throw new InvalidDataException();

            cells.Clear();
            for (int i = 0; i < reader.FieldCount; i++)
            {
                cells.Add(Cell(i));
                if (cells[i].Text.Length > 0)
                    Count = i + 1;
            }
        }

        return Count > 0;
    }

    private (string Text, bool IsNumber) Cell(int column) =>
        reader.GetValue(column) switch
        {
            _ when errors.TryGetValue((Line, column), out string? error) => (error, false),
            double number => (Show.Exact(number) + SignInFormat(column), true),
            int number => (Show.Exact(number), true),
            bool truth => (truth ? "TRUE" : "FALSE", false),
            DateTime date => (date.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture), false),
            TimeSpan span => (ClockText(span), false),
            string text => (text.Trim().Trim('\uFEFF', '\u200B'), false),
            _ => ("", false),
        };

    /// <summary>A format such as 0"+" shows the number as a suspension.</summary>
    private string SignInFormat(int column) =>
        reader.GetNumberFormatString(column)?.TrimEnd('"') is [.., '+'] ? "+" : "";
}
