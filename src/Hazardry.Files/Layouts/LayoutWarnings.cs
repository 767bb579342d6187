namespace Hazardry.Files;

/// <summary>
/// Warns where the headers and first rows allow another reading: of an ignored column, or of the whole layout.
/// </summary>
internal sealed class LayoutWarnings(Layout layout, IgnoredColumns ignored)
{
    public IEnumerable<Message> All()
    {
        foreach (Column column in ignored.Filled)
        {
            if (AboutIgnored(column) is { } warning)
                yield return warning;
        }

        if (layout is { Kind: LayoutKind.Progressive, Suspensions: { } removed } && HoldsZerosAndOnes(removed))
        {
            Remedy asStatus = ReadSettings.Status.To(removed.Number).And(ReadSettings.Failed.To("0"));
            yield return $"Every row was read as a failure, with {removed} counting further units removed then. "
                + $"If it marks the row's own unit as removed, give {asStatus}.";
        }

        if (layout is { Kind: LayoutKind.Tallies, Time: { } time } && time.Mentions("inspect"))
        {
            yield return $"Failures were taken to happen exactly at each inspection. "
                + $"If they were only found then, use a life table: start,end,failures,withdrawn.";
        }
    }

    private static bool HoldsZerosAndOnes(Column column) => column.Values.Distinct().Order().SequenceEqual(["0", "1"]);

    private static bool HoldsCounts(Column column) =>
        !column.CountsUp && column.Values.All(value => value.All(char.IsAsciiDigit));

    private static bool IsHeadedAsCount(Column column)
    {
        bool hintsAtCount =
            HintVocabulary.CountHeaders.Contains(column.Key) || column.Mentions(HintVocabulary.CountStems);
        return hintsAtCount && !column.Mentions(HintVocabulary.LabelStems);
    }

    private static bool IsHeadedAsLabel(Column column) =>
        column.Is(ColumnRole.Index)
        || HintVocabulary.GroupHeaders.Contains(column.Key)
        || column.Mentions(HintVocabulary.LabelStems);

    private Message? AboutIgnored(Column column)
    {
        bool mayBeEntry = layout.Entry is null && column.HoldsNumbers && column.Mentions(HintVocabulary.EntryStems);
        if (mayBeEntry)
        {
            return $"Every unit was taken as watched from age zero, and {column} was ignored. "
                + $"If it is the age at entry, give {ReadSettings.Entry.To(column.Number)}.";
        }

        bool mayBeCount = layout.Count is null && HoldsCounts(column);
        if (mayBeCount && IsHeadedAsCount(column))
        {
            return $"Every row was read as one unit, and {column} was ignored. "
                + $"If it counts units, give {ReadSettings.Count.To(column.Number)}.";
        }

        if (!ignored.LacksStatus || IsHeadedAsLabel(column))
            return null;
        if (MayMarkSurvivors(column))
        {
            return $"Rows were read as failures, and {column} was ignored. If it tells which units survived, "
                + $"give {ReadSettings.Status.To(column.Number)} and {ReadSettings.Failed}.";
        }

        if (mayBeCount)
        {
            return $"Every row was read as one failed unit, and {column} was ignored. "
                + $"If it counts units, give {ReadSettings.Count.To(column.Number)}.";
        }

        return null;
    }

    private bool MayMarkSurvivors(Column column)
    {
        if (ignored.AllAreFailures && column.IsTwoValued)
            return true;

        bool isPatchy = column.HasGaps || column.Values.Any(value => NumberText.IsMissing(value));
        bool mayBeOutcome = column.Mentions(HintVocabulary.OutcomeStems) && (isPatchy || column.HoldsNumbers);
        return mayBeOutcome || column.Values.Any(StatusWords.HintsAtSurvival);
    }
}
