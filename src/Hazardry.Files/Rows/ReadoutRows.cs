namespace Hazardry.Files;

/// <summary>Reads a table in which each row is an inspection, and its failures came after the row before.</summary>
internal sealed class ReadoutRows(Layout layout, CellReader cells)
{
    /// <summary>For each group and each condition in it, the last inspection so far.</summary>
    private readonly Dictionary<(GroupRows Group, ConditionKey Condition), Inspection> latest = [];

    /// <summary>
    /// The rows that the current line adds, and the survivors of the line before if it shows that some left.
    /// </summary>
    public IEnumerable<(double? Lower, double? Upper, long Units)> Read(
        GroupRows group,
        double[] condition,
        double time
    )
    {
        // The key needs a copy, since the next line overwrites the values.
        (GroupRows, ConditionKey) series = (group, new([.. condition]));
        Inspection? before = latest.GetValueOrDefault(series);
        if (time <= before?.Time)
        {
            throw cells.Error(
                layout.Time!,
                $"{cells.Quoted(layout.Time!)} is not after the inspection on line {before.Line}. "
                    + $"Give one row for each inspection, in order of time."
            );
        }

        double? start = layout.Lower is null ? before?.Time : cells.End(layout.Lower, upper: false);
        if (before is not null && start != before.Time)
        {
            throw cells.Error(
                layout.Lower!,
                $"The interval does not start where that on line {before.Line} ends. Correct it."
            );
        }

        long failures = cells.Count(layout.Failures!, emptyIsZero: true);
        if (layout.AtRisk is null)
        {
            latest[series] = new(time, cells.Row.Line, Survivors: 0);
            return [(start, time, failures), (time, null, cells.Count(layout.Suspensions!, emptyIsZero: true))];
        }

        long atRisk = ReadAtRisk(failures, before);
        latest[series] = new(time, cells.Row.Line, atRisk - failures);
        return before is null
            ? [(start, time, failures)]
            : [(before.Time, null, before.Survivors - atRisk), (start, time, failures)];
    }

    /// <summary>Adds the survivors of the last inspection in each group and condition.</summary>
    public void Finish()
    {
        foreach (((GroupRows group, ConditionKey condition), Inspection last) in latest)
            group.Add(Observation.Survived(last.Time, last.Survivors), last.Line, condition.Values);
    }

    private long ReadAtRisk(long failures, Inspection? before)
    {
        long atRisk = cells.Count(layout.AtRisk!, emptyIsZero: false);
        if (failures > atRisk)
        {
            throw cells.Error(
                layout.Failures!,
                $"{failures} failed, of {atRisk} at risk. No more can fail than were at risk: correct one of them."
            );
        }

        if (atRisk > before?.Survivors)
        {
            throw cells.Error(
                layout.AtRisk!,
                $"{atRisk} are at risk, and only {before.Survivors} survived line {before.Line}. "
                    + $"Correct it; or, if each row has its own units, head the columns time,inspected,failed."
            );
        }

        return atRisk;
    }

    private sealed record Inspection(double Time, int Line, long Survivors);
}
