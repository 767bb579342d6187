namespace Hazardry.Files;

/// <summary>Reads the cells of the current row as times and counts, and words the error when one is neither.</summary>
internal sealed class Cells(Table table, RowCursor row, char decimalMark)
{
    private const double LargestCount = 9007199254740992;

    public RowCursor Row => row;

    /// <summary>A time, which may carry a censoring sign.</summary>
    public double Time(Column column, out Status sign)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        sign = Status.Unknown;
        return TryNumber(column, cell, out double value) || TryNumber(column, NumberText.WithoutCensoringSign(cell, out sign), out value)
            ? value
            : throw NotANumber(column, "time");
    }

    /// <summary>An age with no sign; null if the cell is empty or stands for an open end.</summary>
    public double? End(Column column, bool upper) =>
        TryNumber(column, row[column.Index], out double value) ? value
        : NumberText.IsOpenEnd(row[column.Index], upper) ? null
        : throw NotANumber(column, "time");

    /// <summary>A number of units. In a column of tallies an empty cell is zero.</summary>
    public long Count(Column column, bool emptyIsZero)
    {
        if (emptyIsZero && row[column.Index].IsEmpty)
            return 0;
        if (!TryNumber(column, row[column.Index], out double value))
            throw NotANumber(column, "count");
        return value >= 0 && value <= LargestCount && double.IsInteger(value)
            ? (long)value
            : throw Error(column, $"{Quote.Text(row[column.Index])} is not a number of units. Give a whole number from 0 to 2^53.");
    }

    public InvalidInputException Error(Column column, string message) => new($"{table.Name}, line {row.Line}, {column}: {message}");

    private bool TryNumber(Column column, ReadOnlySpan<char> text, out double value) =>
        NumberText.TryParse(text, decimalMark == '.' || row.IsStoredNumber(column.Index) ? '.' : decimalMark, out value);

    private InvalidInputException NotANumber(Column column, string part)
    {
        string cell = row[column.Index].ToString();
        return Error(
            column,
            cell.Length == 0 ? $"The {part} is empty. Fill it in, or delete the row."
            : NumberText.IsMissing(cell) ? $"The {part} is missing ({Quote.Text(cell)}). Fill it in, or delete the row."
            : $"{Quote.Text(cell)} is not a number. Correct it, or delete the row.");
    }
}
