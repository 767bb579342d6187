namespace Hazardry.Files;

/// <summary>Words the refusal of a status cell, with the count of each value in the whole column.</summary>
internal static class StatusErrors
{
    private const int MostValuesCounted = 1000;

    public static InvalidInputException For(Table table, Heading heading, Column column, int line, string cell)
    {
        if (cell.Length == 0 || NumberText.IsMissing(cell))
        {
            return column.Error(
                table,
                line,
                $"The status is {(cell.Length == 0 ? "empty" : $"missing ({Quote.Text(cell)})")}. Say whether the unit failed, or delete the row."
            );
        }

        string counts =
            $"The column holds {Quote.List(Count(table, heading, column).OrderBy(value => value.Key, StringComparer.Ordinal).Select(value => $"{Quote.Text(value.Key)} on {Show.Count(value.Value, "row")}"), 8)}.";
        return column.Error(
            table,
            line,
            StatusWords.OfCode(cell) is null
                ? $"{Quote.Text(cell)} is not a known status. {counts} Correct it to F or S, or name the values that are failures with --failed."
                : $"The status coding is ambiguous, since tools differ on which code is a failure. {counts} {Column.Listing(heading.Columns)} Name the failures' code with --failed VALUE."
                    + (
                        column.Is(Meaning.Failures)
                            ? " If these are numbers of units, head the columns failures and suspensions."
                            : ""
                    )
        );
    }

    private static Dictionary<string, int> Count(Table table, Heading heading, Column column)
    {
        Dictionary<string, int> counts = [];
        using RowCursor row = table.Open();
        try
        {
            while (counts.Count < MostValuesCounted && row.MoveNext())
            {
                if (row.Line >= heading.FirstDataLine && row[column.Index].ToString() is { Length: > 0 } value)
                    counts[value] = counts.GetValueOrDefault(value) + 1;
            }
        }
        catch (InvalidInputException)
        {
            // A second fault further down must not hide this one.
        }

        return counts;
    }
}
