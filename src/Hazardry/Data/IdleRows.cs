namespace Hazardry;

/// <summary>
/// Suspensions that carry no information, because the unit left at the very age at which it came under observation.
/// </summary>
internal static class IdleRows
{
    public static bool IsIdle(in Observation row, bool bornAtZero)
    {
        bool neverRan = row.Lower == row.Entry || (bornAtZero && row.Lower == 0);
        return neverRan && row.Kind == ObservationKind.RightCensored;
    }

    public static long Units(RowStore rows, bool bornAtZero)
    {
        RowColumn suspensions = rows.Right;
        if (!suspensions.HasEntries && suspensions.Earliest > 0)
            return 0;

        long units = 0;
        for (int i = 0; i < suspensions.Length; i++)
            units += IsIdle(suspensions[i], bornAtZero) ? suspensions[i].Count : 0;
        return units;
    }
}
