namespace Hazardry.Files;

/// <summary>Watches the cells that are not read, in every row, for a suspension under an unknown header or the label of a totals row.</summary>
internal sealed class IgnoredCells(Table table, Column[] all, IgnoredColumns ignored)
{
    private const int LongestWord = 24;
    private const int MostWordsKept = 2000;

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> harmless = new HashSet<string>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsTotalLabel(ReadOnlySpan<char> cell) =>
        cell.Length <= LongestWord
        && HeaderWords.Key(cell.ToString())
            is "total"
                or "totals"
                or "grandtotal"
                or "subtotal"
                or "sum"
                or "mean"
                or "average"
                or "avg"
                or "median"
                or "stdev"
                or "mtbf"
                or "mttf"
                or "summe"
                or "gesamt"
                or "mittelwert"
                or "somme"
                or "moyenne";

    /// <summary>Checks the current row, which was taken to hold a failure at a known time if <paramref name="failed"/>.</summary>
    public void Check(RowCursor row, bool failed)
    {
        foreach (Column column in ignored.Columns)
        {
            ReadOnlySpan<char> cell = row[column.Index];
            if (cell.Length is 0 or > LongestWord || char.IsAsciiDigit(cell[^1]) || harmless.Contains(cell))
                continue;

            // A label that recurs, such as a load of "average", is a category.
            string text = cell.ToString();
            if (IsTotalLabel(cell) && column.Values.Count(value => value == text) <= 1)
                throw Cells.TotalsRow(table, row.Line, cell);

            // A lone C or S is as likely a batch, unless the whole column is such letters.
            bool suspends =
                ignored.LacksStatus
                && (
                    text == "+"
                    || (StatusWords.OfWord(text) == Status.Suspended && (text.Length > 1 || column.HoldsStatusWords))
                );
            if (suspends && failed)
            {
                throw column.Error(
                    table,
                    row.Line,
                    $"{Quote.Text(cell)} marks a suspension, but no header says that this column is the status. "
                        + $"Its values include {Quote.List(column.Values.Distinct().Select(value => Quote.Text(value)), 6)}. {Column.Listing(all)} {IgnoredColumns.StatusRemedy(column)}"
                );
            }

            if (!suspends && text.Length > 1 && harmless.Set.Count < MostWordsKept)
                harmless.Add(cell);
        }
    }
}
