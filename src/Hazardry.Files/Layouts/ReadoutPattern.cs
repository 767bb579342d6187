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
    public static ReadoutPattern? In(Column[] columns)
    {
        Column[] counts =
        [
            .. columns.Take(MostColumnsTried).Where(column => column.HoldsWholeNumbers && !column.CountsUp),
        ];
        IEnumerable<ReadoutPattern> pairs = counts.SelectMany(atRisk =>
            counts.Select(failures => new ReadoutPattern(atRisk, failures))
        );
        return pairs.FirstOrDefault(pair => pair.Holds());
    }

    private static double[] Numbers(Column column) =>
        Array.ConvertAll(column.Cells, cell => ValueShape.Whole(cell) ?? 0);

    private bool Holds()
    {
        // With nothing but 0 and 1 the failures are a status, beside the reverse ranks of a Kaplan-Meier worksheet.
        double[] atRisk = Numbers(AtRisk);
        double[] failures = Numbers(Failures);
        if (atRisk.Length < 3 || AtRisk.HasGaps || failures.Max() < 2 || atRisk[^1] < failures[^1])
            return false;

        double[] withdrawn =
        [
            .. Enumerable.Range(1, atRisk.Length - 1).Select(i => atRisk[i - 1] - failures[i - 1] - atRisk[i]),
        ];
        bool leavesSurvivors = atRisk[0] > failures.Sum();
        return leavesSurvivors && withdrawn.Min() >= 0 && 2 * withdrawn.Count(units => units == 0) >= withdrawn.Length;
    }
}
