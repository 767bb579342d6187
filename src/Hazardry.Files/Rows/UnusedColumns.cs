namespace Hazardry.Files;

/// <summary>Watches the columns that are not read for signs that they should be: a status under an unknown header, or a totals row.</summary>
internal sealed class UnusedColumns
{
    private const int LongestWord = 24;
    private const int MostWordsKept = 2000;

    private readonly Table table;
    private readonly Column[] all, unused;
    private readonly Layout layout;
    private readonly bool lacksStatus;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> harmless = new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public UnusedColumns(Table table, Column[] columns, Layout layout, ReadOptions options)
    {
        (this.table, all, this.layout, unused) = (table, columns, layout, [.. columns.Except(layout.Used)]);
        lacksStatus = layout is { Status: null, Kind: LayoutKind.Times or LayoutKind.Bounds } && !LayoutChooser.DeniesStatus(options);

        // "Time, h" over 12,5 is one header and one number, though it splits as neatly as two columns.
        if (table.CouldBeOneColumn && unused.Any(column => column.Index > 0 && column.Values.Length > 0
            && (HeaderWords.Of(all[0].Key + column.Key) == Meaning.Time || column is { Meaning: Meaning.None, Key: { Length: <= 2 } and not "n" })))
        {
            throw table.Error(
                $"Each line could be one number, such as 12,5 or 1 204, or several columns. {Column.Listing(all)} "
                + $"For columns give --delimiter {(table.Delimiter == ',' ? "comma" : "space")}; for one number a line give --delimiter semicolon.");
        }

        // In a language whose word for time is unknown, the words for a status will be too.
        if (options.Time is null && layout.Time is { Meaning: Meaning.None } && TwoValued().FirstOrDefault() is { } likely)
            throw table.Error($"No header says which is the status, and {likely} holds two values, as a status would. {Column.Listing(all)} {Remedy(likely)}");
    }

    public IEnumerable<string> Warnings =>
    [
        .. TwoValued().Where(column => column.Key is not ("sex" or "gender" or "group" or "batch" or "lot"))
            .Select(column => $"Every row was read as a failure, and {column}, which holds two values, was ignored. If it is the status, give --status {column.Index + 1} and --failed."),
        .. unused.Where(column => layout.Count is null && column.Key is "n" or "number" or "num" or "units" or "weight" or "weights" && column.HoldsNumbers && !column.CountsUp)
            .Select(column => $"Every row was read as one unit, and {column} was ignored. If it counts units, give --count {column.Index + 1}."),
    ];

    public static bool IsTotalLabel(ReadOnlySpan<char> cell) =>
        cell.Length <= LongestWord && HeaderWords.Key(cell.ToString()) is "total" or "totals" or "grandtotal" or "subtotal" or "sum" or "mean" or "average" or "summe" or "gesamt";

    /// <summary>Checks the current row, which was taken to hold a failure if <paramref name="failed"/>.</summary>
    public void Check(RowCursor row, bool failed)
    {
        foreach (Column column in unused)
        {
            ReadOnlySpan<char> cell = row[column.Index];
            if (cell.Length is 0 or > LongestWord || char.IsAsciiDigit(cell[^1]) || harmless.Contains(cell))
                continue;
            if (IsTotalLabel(cell) && column.Values.Count(value => IsTotalLabel(value)) <= 1)
                throw Cells.TotalsRow(table, row.Line, cell);

            // A lone C or S is as likely a batch, unless the whole column is such letters.
            bool suspends = lacksStatus && (cell is "+" || (StatusWords.OfWord(cell.ToString()) == Status.Suspended && (cell.Length > 1 || column.HoldsStatusWords)));
            if (suspends && failed)
            {
                string[] values = [.. column.Values.Distinct()];
                throw new InvalidInputException(
                    $"{table.Name}, line {row.Line}, {column}: {Quote.Text(cell)} marks a suspension, but no header says that this column is the status. "
                    + $"Its values include {Quote.List(values.Select(value => Quote.Text(value)), 6)}. {Column.Listing(all)} {Remedy(column)}");
            }

            if (!suspends && cell.Length > 1 && harmless.Set.Count < MostWordsKept)
                harmless.Add(cell);
        }
    }

    private static string Remedy(Column column) =>
        $"Give --status {column.Index + 1}, with --failed for the values that are failures; or --status none if every row is a failure.";

    private IEnumerable<Column> TwoValued() => unused.Where(column => lacksStatus && layout.Kind == LayoutKind.Times && column.Values.Length > 2
        && column.Values.Distinct().Count() == 2 && (!column.HoldsNumbers || StatusWords.AreCodes(column.Values)));
}
