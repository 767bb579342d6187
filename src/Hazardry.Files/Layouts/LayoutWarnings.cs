namespace Hazardry.Files;

/// <summary>Warns where the headers and first rows allow another reading of the whole layout.</summary>
internal static class LayoutWarnings
{
    public static IEnumerable<Message> Of(Layout layout)
    {
        if (layout is { Kind: LayoutKind.Progressive, Suspensions: { } removed } && HoldsZerosAndOnes(removed))
        {
            Remedy asStatus = ReadSettings.Status.To(removed.Number).And(ReadSettings.Failed.To("0"));
            yield return $"Every row was read as a failure, with {removed} counting further units removed then. "
                + $"If it marks the row's own unit as removed, give {asStatus}.";
        }

        if (layout is { Kind: LayoutKind.Tallies, Time.Role: ColumnRole.None })
        {
            yield return $"Failures were taken to happen exactly at each time in {layout.Time}. "
                + $"If they were only found then, head that column 'inspection'.";
        }

        bool mayBeReadout = layout is { Kind: LayoutKind.OneShot, Failures: not null };
        if (mayBeReadout && ReadoutPattern.In([layout.Inspected!, layout.Failures!]) is { } readout)
            yield return $"Each row was read as other units, inspected once. {readout.Advice}";
    }

    private static bool HoldsZerosAndOnes(Column column) => column.Values.Distinct().Order().SequenceEqual(["0", "1"]);
}
