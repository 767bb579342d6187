namespace Hazardry;

/// <summary>Progressive Type-II censoring, with an optional time limit.</summary>
internal sealed class ProgressivePlan : CensoringPlan
{
    private const int ShortestRunWrittenOnce = 4;

    private readonly int[] removals;
    private readonly long total;

    public ProgressivePlan(int[] removals, double? timeLimit)
    {
        if (removals.Length is 0 or > MaxLength || removals.Any(count => count < 0))
        {
            throw new InvalidInputException(
                $"A progressive plan lists, for each of 1 to {Show.Count(MaxLength, "failure")}, the survivors removed then: 0 or more, as in progressive:0,0,3,5."
            );
        }

        this.removals = removals;
        Removals = Array.AsReadOnly(removals);
        total = removals.Sum(count => count + 1L);
        TimeLimit = timeLimit is double limit ? Finite(limit) : double.PositiveInfinity;
    }

    public override long? Units => total;

    public override IReadOnlyList<int> Removals { get; }

    public double TimeLimit { get; }

    internal override IEnumerable<double> FixedTimes => double.IsFinite(TimeLimit) ? [TimeLimit] : [];

    public override string ToString()
    {
        List<string> items = [];
        for (int start = 0, length; start < removals.Length; start += length)
        {
            length = removals.AsSpan(start).IndexOfAnyExcept(removals[start]) is > 0 and int run
                ? run
                : removals.Length - start;
            items.AddRange(
                length >= ShortestRunWrittenOnce
                    ? [$"{removals[start]}*{length}"]
                    : Enumerable.Repeat($"{removals[start]}", length)
            );
        }

        return $"progressive:{string.Join(',', items)}{(double.IsFinite(TimeLimit) ? $",time={Show.Exact(TimeLimit)}" : "")}";
    }

    /// <summary>
    /// Adds the suspensions that go with these sorted failures, which end early only if the time limit came first.
    /// </summary>
    public void AddSurvivors(ReadOnlySpan<double> failures, long extraTies, RowStore rows)
    {
        long running = total;
        for (int j = 0; j < failures.Length; j++)
        {
            rows.Add(
                new(
                    failures[j],
                    double.PositiveInfinity,
                    removals[j] - (j == removals.Length - 1 ? extraTies : 0),
                    null
                )
            );
            running -= 1 + removals[j];
        }

        rows.Add(new(TimeLimit, double.PositiveInfinity, running, null));
    }

    internal override long GuaranteedFailures(long units) => double.IsFinite(TimeLimit) ? 0 : removals.Length;

    internal override TestSampler NewSampler(Distribution life, long units) => new ProgressiveSampler(this, life);

    private protected override TestRecord Reconcile(RowStore record, long units)
    {
        (double[] times, double[] counts) = SortedFailures(record);
        double[] seen =
        [
            .. times
                .Zip(counts)
                .TakeWhile(row => row.First <= TimeLimit)
                .SelectMany(row => Enumerable.Repeat(row.First, (int)Math.Min(row.Second, removals.Length)))
                .Take(removals.Length),
        ];
        bool finished = seen.Length == removals.Length;
        double stop = finished ? seen[^1] : TimeLimit;
        long observed = (long)times.Zip(counts).Where(row => row.First <= stop).Sum(row => row.Second);
        long cut = record.FailedUnits - observed;
        if (
            double.IsInfinity(stop)
            || (cut > 0 && (record.FailedUnits > removals.Length || record.Right.Length > 0))
            || observed - seen.Length > removals[^1]
        )
        {
            throw Impossible(
                double.IsInfinity(stop) || record.FailedUnits > removals.Length
                    ? $"it sees {Show.Count(removals.Length, "failure")}, and the record has {record.FailedUnits}"
                        + (
                            record.FailedUnits == total
                                ? " (a complete sample cannot be cut down, since that needs to know which units were removed)"
                                : ""
                        )
                    : $"it stops at {Show.Exact(stop)}, and the record has a failure at {Show.Exact(times[^1])}"
            );
        }

        RowStore implied = new();
        AddSurvivors(seen, observed - seen.Length, implied);
        string reason = finished
            ? $"at the {TestRecord.Ordinal(seen.Length)} failure"
            : $"at its time limit, before the {TestRecord.Ordinal(removals.Length)} failure";
        if (record.Right.Length > 0)
        {
            RequireSameSuspensions(implied.Right, record.Right);
            return new(this, record, stop, reason);
        }

        RowStore rows = new();
        foreach (Observation row in record.InOrder())
            rows.Add(row.Lower > stop ? Observation.Survived(stop, row.Count) : row);

        // The failures that were cut are already among the survivors at the time limit, which come last.
        for (int i = 0; i < implied.Right.Length; i++)
        {
            rows.Add(
                Observation.Survived(
                    implied.Right[i].Lower,
                    implied.Right[i].Count - (i == implied.Right.Length - 1 ? cut : 0)
                )
            );
        }

        return new(this, rows, stop, reason) { AddedSurvivors = units - record.Units, CensoredAtStop = cut };
    }

    private void RequireSameSuspensions(RowColumn implied, RowColumn recorded)
    {
        (double Time, double Planned, double Found)[] rows =
        [
            .. implied
                .Times.ToArray()
                .Zip(implied.Counts.ToArray(), (time, count) => (time, count, 0.0))
                .Concat(recorded.Times.ToArray().Zip(recorded.Counts.ToArray(), (time, count) => (time, 0.0, count)))
                .Order(),
        ];
        double planned = 0;
        double found = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            planned = planned + rows[i].Planned;
            found = found + rows[i].Found;
            if (i + 1 < rows.Length && SameTime(rows[i].Time, rows[i + 1].Time))
                continue;
            if (planned != found)
            {
                throw Impossible(
                    $"at {Show.Exact(rows[i].Time)} it removes {Show.Count((long)planned, "survivor")}, and the record suspends {Show.Exact(found)}"
                );
            }

            planned = 0;
            found = 0;
        }
    }
}
