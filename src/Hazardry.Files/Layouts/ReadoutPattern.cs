namespace Hazardry.Files;

/// <summary>
/// Two columns that behave as a readout table's do: each row has no more units at risk than survived the row before.
/// Read in any other way, such a table loses its survivors.
/// </summary>
internal sealed record ReadoutPattern(Column AtRisk, Column Failures)
{
    private const int MostColumnsTried = 12;

    public Message Advice =>
        $"If {AtRisk} holds the units at risk in each interval, and {Failures} those that failed in it, "
        + $"give {ReadSettings.AtRisk.To(AtRisk.Number)}.";

    /// <summary>The pair of columns; null if there is none.</summary>
    /// <param name="columns">The candidates.</param>
    /// <param name="conditions">The columns for each combination of whose values the table starts afresh.</param>
    public static ReadoutPattern? In(Column[] columns, params Column[] conditions)
    {
        Column[] counts =
        [
            .. columns.Take(MostColumnsTried).Where(column => column.HoldsWholeNumbers && !column.CountsUp),
        ];
        if (counts.Length == 0)
            return null;

        int[][] series = SeriesOf(counts[0].Cells.Length, conditions);
        IEnumerable<ReadoutPattern> pairs = counts.SelectMany(atRisk =>
            counts.Select(failures => new ReadoutPattern(atRisk, failures))
        );
        return pairs.FirstOrDefault(pair => pair.Holds(series));
    }

    /// <summary>The positions of the first rows, sorted into one series for each condition.</summary>
    private static int[][] SeriesOf(int rows, Column[] conditions) =>
        [
            .. Enumerable
                .Range(0, rows)
                .GroupBy(row => ConditionAt(row, conditions), StringComparer.OrdinalIgnoreCase)
                .Select(series => series.ToArray()),
        ];

    private static string ConditionAt(int row, Column[] conditions) =>
        string.Join(
            '\n',
            conditions
                .Select(column => column.Cells[row])
                .Select(cell => ValueShape.Number(cell) is double number ? Show.Exact(number) : cell)
        );

    private static double[] Numbers(Column column) =>
        Array.ConvertAll(column.Cells, cell => ValueShape.Whole(cell) ?? 0);

    private bool Holds(int[][] series)
    {
        // With nothing but 0 and 1 the failures are a status, beside the reverse ranks of a Kaplan-Meier worksheet.
        double[] atRisk = Numbers(AtRisk);
        double[] failures = Numbers(Failures);
        if (AtRisk.HasGaps || failures.Max() < 2 || series.Any(rows => atRisk[rows[^1]] < failures[rows[^1]]))
            return false;

        double[] withdrawn =
        [
            .. series.SelectMany(rows =>
                rows.Zip(rows.Skip(1), (row, next) => atRisk[row] - failures[row] - atRisk[next])
            ),
        ];
        bool leavesSurvivors = series.Any(rows => atRisk[rows[0]] > rows.Sum(row => failures[row]));
        if (withdrawn.Length < 2 || !leavesSurvivors)
            return false;
        return withdrawn.Min() >= 0 && 2 * withdrawn.Count(units => units == 0) >= withdrawn.Length;
    }
}
