namespace Hazardry;

/// <summary>Recognises the plan of a test from its record.</summary>
internal static class EvidentPlan
{
    /// <summary>The plan that rows in order of age show; null if they show none.</summary>
    public static CensoringPlan? Of(RowStore rows, bool isRounded)
    {
        if (rows.IsTruncated)
            return null;
        if (rows.Failures.Units == rows.Units)
            return CensoringPlan.Complete;
        if (LifeTable.From(rows) is { Times.Length: <= CensoringPlan.MaxLength } table)
            return table.ToPlan();

        // Rounding ties suspensions to failures by chance.
        return KaplanMeier.Suits(rows) && !isRounded ? Progressive(rows) : null;
    }

    /// <summary>
    /// Units were removed at failures if every suspension is at one, but for any left at a time limit. Type-II is a
    /// case of it.
    /// </summary>
    private static CensoringPlan? Progressive(RowStore rows)
    {
        if (rows.Failures.Units > CensoringPlan.MaxLength || rows.Units > int.MaxValue)
            return null;

        List<int> removals = [];
        double lastFailure = double.NaN;
        foreach (Observation row in rows.InOrder())
        {
            if (row.Kind == ObservationKind.Failure)
            {
                removals.AddRange(Enumerable.Repeat(0, (int)row.Count));
                lastFailure = row.Lower;
            }
            else if (CensoringPlan.SameTime(row.Lower, lastFailure))
            {
                removals[^1] += (int)row.Count;
            }
            else
            {
                bool isTimeLimit = row.Lower == rows.Latest && removals.Count(removed => removed > 0) >= 2;
                return isTimeLimit ? WithTimeLimit(removals, row) : null;
            }
        }

        return CensoringPlan.Progressive([.. removals]);
    }

    /// <summary>The removals that were planned for later failures are unknown, and are taken as none.</summary>
    private static CensoringPlan? WithTimeLimit(List<int> removals, in Observation survivors) =>
        removals.Count + survivors.Count <= CensoringPlan.MaxLength
            ? CensoringPlan.Progressive([.. removals, .. new int[survivors.Count]], survivors.Lower)
            : null;
}
