namespace Hazardry.Files;

/// <summary>Thrown on the first number whose value depends on a decimal mark that has not been settled, to restart the read.</summary>
internal sealed class DecimalMarkNeededException : Exception;

/// <summary>Reads the cells of the current row as times and counts, and words the error when one is neither.</summary>
internal sealed class Cells(Table table, RowCursor row, char? decimalMark)
{
    private const double LargestCount = 9007199254740992;

    public RowCursor Row => row;

    public static InvalidInputException TotalsRow(Table table, int line, ReadOnlySpan<char> label) =>
        table.Error(line, $"This looks like a totals row ({Quote.Text(label)}), not a unit. Delete it.");

    /// <summary>A time, which may carry a censoring sign.</summary>
    public double Time(Column column, out Status sign)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        sign = Status.Unknown;
        return
            TryNumber(column, cell, out double value)
            || TryNumber(column, NumberText.WithoutCensoringSign(cell, out sign), out value)
            ? value
            : throw NotANumber(column, "time");
    }

    /// <summary>An age with no sign; null if the cell is empty or stands for an open end.</summary>
    public double? End(Column column, bool upper)
    {
        if (TryNumber(column, row[column.Index], out double value))
            return value;
        if (NumberText.IsOpenEnd(row[column.Index], upper))
            return null;
        throw NotANumber(column, "time");
    }

    /// <summary>A number of units. In a column of tallies an empty cell is zero.</summary>
    public long Count(Column column, bool emptyIsZero)
    {
        if (emptyIsZero && row[column.Index].IsEmpty)
            return 0;
        if (!TryNumber(column, row[column.Index], out double value))
            throw NotANumber(column, "count");
        return value >= 0 && value <= LargestCount && double.IsInteger(value)
            ? (long)value
            : throw Error(
                column,
                $"{Quote.Text(row[column.Index])} is not a number of units. Give a whole number from 0 to 2^53."
            );
    }

    public InvalidInputException Error(Column column, string message) =>
        TotalsRow() ?? column.Error(table, row.Line, message);

    /// <summary>The error for a row that is labelled as a total; null if it is not.</summary>
    public InvalidInputException? TotalsRow() =>
        row.Snapshot().Cells.FirstOrDefault(cell => IgnoredCells.IsTotalLabel(cell)) is { } label
            ? TotalsRow(table, row.Line, label)
            : null;

    private bool TryNumber(Column column, ReadOnlySpan<char> text, out double value)
    {
        if (decimalMark == '.' || row.IsStoredNumber(column.Index))
            return NumberText.TryParse(text, '.', out value);
        return decimalMark is null && NumberText.HasMark(text)
            ? throw new DecimalMarkNeededException()
            : NumberText.TryParse(text, ',', out value);
    }

    private InvalidInputException NotANumber(Column column, string part)
    {
        string cell = row[column.Index].ToString();
        string shown = Quote.Text(cell);
        return Error(
            column,
            cell.Length == 0 ? $"The {part} is empty. Fill it in, or delete the row."
                : NumberText.IsMissing(cell) ? $"The {part} is missing ({shown}). Fill it in, or delete the row."
                : NumberText.MarkOf(cell) != DecimalMark.Invalid
                    ? $"{shown} is not a number with a decimal {(decimalMark == ',' ? "comma" : "point")}, as the rest of the file is read. Correct it, or check --decimal."
                : NumberText.LooksNumeric(cell)
                    ? $"{shown} cannot be read here: a censoring sign belongs only in a single column of times, with the file's own decimal mark. Correct it."
                : cell == FormulaErrors.Unevaluated
                    ? "The formula has no stored value. Open the workbook in a spreadsheet program and save it."
                : NumberText.IsDate(cell)
                    ? $"{shown} is a date or a clock time, not a {part}. Give each unit's age as a plain number, such as its hours in service."
                : $"{shown} is not a number. Correct it, or delete the row."
        );
    }
}
