namespace Hazardry.Reports;

/// <summary>Each row of the data with its probability of belonging to each component of a mixture.</summary>
internal static class MembershipCsv
{
    public static void Write(CsvWriter csv, MixtureFit fit, Func<int, int?> lineOf, CancellationToken cancellation)
    {
        csv.Header([
            "line",
            "lower",
            "upper",
            "count",
            "entry",
            .. Enumerable.Range(1, fit.Components).Select(k => $"component{k}"),
        ]);
        foreach ((int index, Observation row) in fit.Data.Rows.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            csv.Numbers(lineOf(index) ?? double.NaN, row.Lower, row.Upper, row.Count, row.Entry ?? double.NaN)
                .Numbers([.. fit.Distribution.Memberships(row)])
                .EndRow();
        }
    }
}
