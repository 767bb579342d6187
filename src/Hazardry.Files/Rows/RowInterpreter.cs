namespace Hazardry.Files;

/// <summary>Turns the current row into observations, as its layout says.</summary>
internal sealed class RowInterpreter(
    Table table,
    Layout layout,
    Cells cells,
    StatusReader? statuses,
    Func<Column, InvalidInputException> unclearStatus
)
{
    private Collected target = new();
    private long count;
    private double? entry;

    /// <summary>Whether the last row read was taken to hold a failure at a known time.</summary>
    public bool SawFailure { get; private set; }

    public void Read(Collected into)
    {
        target = into;
        SawFailure = false;
        count = layout.Count is null ? 1 : cells.Count(layout.Count, emptyIsZero: false);
        entry = layout.Entry is null ? null : ReadEntry(layout.Entry);
        switch (layout.Kind)
        {
            case LayoutKind.Times or LayoutKind.TimeAndStatus:
                ReadTimeAndStatus();
                break;
            case LayoutKind.Bounds:
                ReadBounds();
                break;
            case LayoutKind.LifeTable:
                ReadLifeTable();
                break;
            case LayoutKind.TwoLists:
                ReadTwoLists();
                break;
            default:
                ReadTallies();
                break;
        }
    }

    private double? ReadEntry(Column column)
    {
        double? age = cells.End(column, upper: false);
        if (
            layout.TruncationType is { } type
            && StatusWords.OfWord(cells.Row[type.Index].ToString()) is Status.Suspended or Status.Interval
        )
        {
            throw cells.Error(
                type,
                $"{Quote.Text(cells.Row[type.Index])} truncation is not supported: only left truncation is."
            );
        }

        return age == 0 ? null : age;
    }

    private Status ReadStatus()
    {
        if (statuses is null)
            return Status.Unknown;

        Status status = statuses.Read(cells.Row[layout.Status!.Index]);
        return status != Status.Unknown ? status : throw unclearStatus(layout.Status);
    }

    private void ReadTimeAndStatus()
    {
        double time = cells.Time(layout.Time!, out Status sign);
        Status status = ReadStatus();
        if (
            sign != Status.Unknown
            && status != Status.Unknown
            && sign != status
            && (sign, status) != (Status.Left, Status.Failed)
        )
        {
            throw cells.Error(
                layout.Time!,
                $"{Quote.Text(cells.Row[layout.Time!.Index])} contradicts the status {Quote.Text(cells.Row[layout.Status!.Index])}. Correct one of them."
            );
        }

        status = sign == Status.Unknown ? status : sign;
        if (status == Status.Interval)
        {
            throw cells.Error(
                layout.Status!,
                "An interval needs two ends, and there is one time. Name both with --lower and --upper."
            );
        }

        Add(status == Status.Left ? null : time, status == Status.Suspended ? null : time, 1);
    }

    private void ReadBounds()
    {
        double? lower = cells.End(layout.Lower!, upper: false);
        double? upper = cells.End(layout.Upper!, upper: true);
        switch (ReadStatus())
        {
            case Status.Suspended:
                Add(SuspensionTime(lower, upper), null, 1);
                break;
            case Status.Left:
                Add(null, upper ?? lower, 1);
                break;
            case Status.Failed when upper is null:
                Add(lower, lower, 1);
                break;
            case Status.Failed when lower is null:
                Add(upper, upper, 1);
                break;
            case Status.Interval when upper is null || lower == upper:
                throw cells.Error(
                    layout.Status!,
                    "An interval needs two different ends. Correct the ends or the status."
                );
            default:
                Add(lower, upper, 1);
                break;
        }
    }

    private double? SuspensionTime(double? lower, double? upper)
    {
        if (lower is null || upper is null || lower == upper)
            return lower ?? upper;

        // "State end time" is when the unit was suspended; an upper bound on a suspension is a placeholder.
        if (layout.Upper!.Is(Meaning.Time))
            return upper;
        if (lower != 0 && !layout.Lower!.Key.Contains("start", StringComparison.Ordinal))
            return lower;
        throw table.Error(
            cells.Row.Line,
            $"A suspension has two times, {Show.Exact(lower.Value)} and {Show.Exact(upper.Value)}. If these are the ages at which each unit entered and left, "
                + $"give --entry {layout.Lower!.Index + 1} --time {layout.Upper.Index + 1}. Otherwise leave the upper end empty."
        );
    }

    private void ReadLifeTable()
    {
        double? start = cells.End(layout.Lower!, upper: false);
        double? end = cells.End(layout.Upper!, upper: true);
        long failures = cells.Count(layout.Failures!, emptyIsZero: true);
        if (end is null && failures > 0 && layout.Suspensions is not null)
        {
            throw cells.Error(
                layout.Failures!,
                "Failures are counted in an interval with no end. Give the end, or count these units as withdrawn."
            );
        }

        Add(start, end, failures);
        long withdrawn = layout.Suspensions is null ? 0 : cells.Count(layout.Suspensions, emptyIsZero: true);

        // The units in a row with no end were seen alive at its start.
        Add(end ?? start, null, withdrawn, withdrawnWithin: end is not null);
    }

    private void ReadTwoLists()
    {
        // Lists of unequal length are padded with empty cells or NA.
        if (cells.End(layout.Failures!, upper: false) is double failure)
            Add(failure, failure, 1);
        if (cells.End(layout.Suspensions!, upper: false) is double suspension)
            Add(suspension, null, 1);
    }

    private void ReadTallies()
    {
        double time = cells.Time(layout.Time!, out Status sign);
        if (sign != Status.Unknown)
        {
            throw cells.Error(
                layout.Time!,
                $"{Quote.Text(cells.Row[layout.Time!.Index])} has a censoring sign, but in this layout the counts say what happened. Remove the sign."
            );
        }

        long failures = layout.Failures is null
            ? 1
            : cells.Count(layout.Failures, emptyIsZero: layout.Inspected is null);
        long survivors = layout.Inspected is null
            ? cells.Count(layout.Suspensions!, emptyIsZero: true)
            : cells.Count(layout.Inspected, emptyIsZero: false) - failures;
        if (survivors < 0)
        {
            throw cells.Error(
                layout.Failures!,
                $"{failures} failed, of {failures + survivors} inspected. No more can fail than were inspected: correct one of them."
            );
        }

        Add(layout.Inspected is null ? time : null, time, failures);
        Add(time, null, survivors);
    }

    private void Add(double? lower, double? upper, long units, bool withdrawnWithin = false)
    {
        if (lower is null && upper is null)
        {
            throw table.Error(
                cells.Row.Line,
                "Both ends are empty or open, so the row says nothing. Fill one in, or delete the row."
            );
        }

        SawFailure |= lower == upper;
        try
        {
            long total = Math.BigMul(units, count, out long product) == 0 && product >= 0 ? product : long.MaxValue;
            Observation observation = Observation.FailedBetween(
                lower ?? double.NegativeInfinity,
                upper ?? double.PositiveInfinity,
                total
            );
            if (withdrawnWithin && entry is null)
                target.AddWithdrawn(observation.Lower, total, cells.Row.Line);
            else
                target.Add(entry is double age && total > 0 ? observation.EnteredAt(age) : observation, cells.Row.Line);
        }
        catch (InvalidInputException error)
        {
            throw table.Error(cells.Row.Line, error.Message);
        }
    }
}
