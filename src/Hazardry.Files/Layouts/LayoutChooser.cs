using System.Globalization;

namespace Hazardry.Files;

/// <summary>Decides what each column is from the options, the headers and the first rows. Where two readings remain, it refuses.</summary>
internal sealed class LayoutChooser(Table table, Column[] columns, ReadOptions options)
{
    private readonly HashSet<Column> taken = [];

    /// <summary>Whether the caller has said that every row is a failure.</summary>
    public static bool DeniesStatus(ReadOptions options) =>
        "none".Equals(options.Status, StringComparison.OrdinalIgnoreCase);

    public Layout Choose(string? groupBy)
    {
        Column? time = Named(options.Time, "--time");
        Column? lower = Named(options.Lower, "--lower");
        Column? upper = Named(options.Upper, "--upper");
        Column? status = DeniesStatus(options) ? null : Named(options.Status, "--status");
        Column? count = Named(options.Count, "--count");
        Column? entry = Named(options.Entry, "--entry");
        Column? group = Named(groupBy, "--by");
        if (time is not null && (lower ?? upper) is not null)
            throw table.Error("--time cannot go with --lower or --upper. Give one time, or both ends.");

        count ??= Take(Meaning.Count, "count", "--count");
        entry ??= Take(Meaning.Entry, "entry age", "--entry");
        Column? truncationType = Take(Meaning.TruncationType, "truncation type", "--entry");
        if (time is null && ((lower ?? upper) is not null || HasBounds()))
        {
            lower ??= Take(Meaning.Lower, "lower end", "--lower")
                ?? throw Unclear("There is an upper end but no lower end.", "Name it with --lower.");
            upper ??= Take(Meaning.Upper, "upper end", "--upper")
                ?? throw Unclear("There is a lower end but no upper end.", "Name it with --upper.");
        }

        Layout layout = lower is not null
            ? WithBounds(status) with
            {
                Lower = lower,
                Upper = upper,
            }
            : WithTime(time ?? TakeTime(), status);
        if (options.Failed is not null && layout.Status is null)
            throw Unclear("--failed was given, but there is no status column.", "Name it with --status.");
        return layout with { Count = count, Entry = entry, TruncationType = truncationType, Group = group };
    }

    private Column[] Free(Meaning meaning) =>
        Array.FindAll(columns, column => column.Is(meaning) && !taken.Contains(column));

    private bool HasBounds()
    {
        Column[] lowers = Free(Meaning.Lower);
        Column[] uppers = Free(Meaning.Upper);
        Column[] times = Array.FindAll(Free(Meaning.Time), column => !column.Is(Meaning.Upper));
        if (lowers.Length == 0 || uppers.Length == 0 || times.Any(column => column.Key == "time"))
            return false;
        if (times.Length > 0 && (lowers[0].HoldsNumbers || uppers[0].HoldsNumbers))
        {
            throw Unclear(
                $"The times could be in {times[0]}, or between {lowers[0]} and {uppers[0]}.",
                "Choose with --time, or with --lower and --upper."
            );
        }

        return times.Length == 0;
    }

    private Layout WithBounds(Column? status)
    {
        if (status is null && options.Failed is null && Tally(Meaning.Failures, "failures") is { } failures)
        {
            Column? withdrawn = Tally(Meaning.Suspensions, "withdrawals");
            if (withdrawn is not null || !failures.Is(Meaning.Status))
                return new(LayoutKind.LifeTable) { Failures = failures, Suspensions = withdrawn };
            taken.Remove(failures);
        }

        status ??= TakeStatus();
        if (
            status is not null
            && options.Lower is null
            && StatusWords.AreCodes(status.Values)
            && !status.HoldsStatusWords
            && taken.FirstOrDefault(column => column.Key.Contains("start", StringComparison.Ordinal)) is { } start
        )
        {
            throw Unclear(
                $"With a coded status, {start} may be the age at which each unit entered, or the start of the interval in which it failed.",
                $"Give --entry {start.Index + 1} --time {(taken.FirstOrDefault(column => column.Is(Meaning.Upper)) ?? start).Index + 1}, or else --lower and --upper."
            );
        }

        RefuseLeftoverTallies();
        return new(LayoutKind.Bounds) { Status = status };
    }

    private Layout WithTime(Column? time, Column? status)
    {
        bool tallies =
            status is null && options.Failed is null && Free(Meaning.Failures).Any(column => column.HoldsNumbers);
        if (
            status is null
            && options.Time is null
            && time?.Key.Contains("fail", StringComparison.Ordinal) == true
            && Take(Meaning.SuspensionTimes, "suspensions", "--time") is { } ages
        )
        {
            return new(LayoutKind.TwoLists) { Failures = time, Suspensions = ages };
        }

        // Beside any other column, failures and suspensions are more likely counts than ages.
        if (
            tallies
            && time is null
            && Free(Meaning.Suspensions).Length > 0
            && !columns.Any(column =>
                !taken.Contains(column) && column is { Meaning: Meaning.None, Values.Length: > 0 }
            )
        )
        {
            return new(LayoutKind.TwoLists)
            {
                Failures = Tally(Meaning.Failures, "failures"),
                Suspensions = Take(Meaning.Suspensions, "suspensions", "--time"),
            };
        }

        time ??= GuessTime();
        if (tallies && Tally(Meaning.Inspected, "number inspected") is { } inspected)
        {
            return new(LayoutKind.OneShot)
            {
                Time = time,
                Inspected = inspected,
                Failures = Tally(Meaning.Failures, "failures"),
            };
        }

        if (
            tallies
            && Free(Meaning.Failures).Length > 0
            && Tally(Meaning.Suspensions, "suspensions") is { } suspensions
        )
        {
            return new(LayoutKind.Tallies)
            {
                Time = time,
                Failures = Tally(Meaning.Failures, "failures"),
                Suspensions = suspensions,
            };
        }

        status ??= TakeStatus();
        if (status is not null)
            return new(LayoutKind.TimeAndStatus) { Time = time, Status = status };

        Column? removed = DeniesStatus(options) ? null : Tally(Meaning.Removed, "removals");
        RefuseLeftoverTallies();
        return new(removed is null ? LayoutKind.Times : LayoutKind.Progressive) { Time = time, Suspensions = removed };
    }

    private void RefuseLeftoverTallies()
    {
        if (
            !DeniesStatus(options)
            && !taken.Any(column => column.Is(Meaning.Status))
            && options.Status is null
            && Free(Meaning.Failures | Meaning.Suspensions).FirstOrDefault(column => column.Values.Length > 0)
                is { } leftover
        )
        {
            throw Unclear(
                $"It is not clear whether {leftover} is a status or a number of units.",
                "Name it with --status or --count; give both counts under failures and suspensions; or ignore it with --status none."
            );
        }
    }

    private Column? TakeTime()
    {
        Column[] exact = Array.FindAll(Free(Meaning.Time), column => column.Key == "time");
        Column[] candidates = exact.Length > 0 ? exact : Free(Meaning.Time);

        // "Year" or "Month" beside other numbers is as likely the calendar.
        if (candidates is [{ Key: "year" or "month" or "week" or "day" }])
        {
            candidates =
            [
                .. candidates,
                .. Unexplained().Where(column => column.HoldsNumbers && !column.Values.All(value => value.Length <= 2)),
            ];
        }

        return One(
            candidates.Length > 1 && candidates.Any(column => column.HoldsNumbers)
                ? Array.FindAll(candidates, column => column.HoldsNumbers)
                : candidates,
            "time",
            "--time"
        );
    }

    /// <summary>With no header that says time, the time is the only column of numbers that is nothing else.</summary>
    private Column GuessTime()
    {
        Column[] filled = Array.FindAll(columns, column => !taken.Contains(column) && column.Values.Length > 0);
        Column[] candidates =
        [
            .. Unexplained().Where(column => column.HoldsNumbers && !StatusWords.AreCodes(column.Values)),
        ];
        if (
            candidates.Length > 0
            && Unexplained().FirstOrDefault(column => column.Values.All(NumberText.IsDate)) is { } dates
        )
        {
            throw Unclear(
                $"No header says which is the time, and {dates} holds dates or clock times.",
                "Give each unit's age as a plain number, and name that column with --time."
            );
        }

        if (candidates.Length == 0)
        {
            candidates = Array.FindAll(filled, column =>
                !column.Is(Meaning.Status | Meaning.Suspensions)
                && (
                    filled.Length == 1
                    || (
                        column.HoldsNumbers
                        && !column.Is(Meaning.Index)
                        && (!column.Is(Meaning.Failures) || Free(Meaning.Suspensions).Length == 0)
                    )
                )
            );
        }

        return One(candidates, "time", "--time")
            ?? throw Unclear("No column holds the times.", "Name one with --time, or two with --lower and --upper.");
    }

    private IEnumerable<Column> Unexplained() =>
        columns.Where(column =>
            !taken.Contains(column)
            && column.Values.Length > 0
            && column.Meaning == Meaning.None
            && !(column.Index == 0 && column.CountsUp)
        );

    private Column? TakeStatus()
    {
        if (DeniesStatus(options))
            return null;

        // Of several headers that could be the status, those whose cells are no status drop out.
        Column[] named = Free(Meaning.Status);
        Column[] plausible = Array.FindAll(Free(Meaning.Status | Meaning.PerhapsStatus), column =>
            column.HoldsStatusWords || (column.Is(Meaning.Status) && StatusWords.AreCodes(column.Values))
        );
        if (named.Length == 1 && options.Failed is not null)
            plausible = named;
        if (plausible.Length + named.Length > 0)
            return One(plausible.Length > 0 ? plausible : named, "status", "--status");

        Column[] rest = [.. Unexplained(), .. Free(Meaning.PerhapsStatus)];
        if (options.Failed is not null)
            return One(rest, "status", "--status");
        if (columns[0].Header is not null)
            return null;

        // With no header, a second column of numbers could be a status, a count or an upper end.
        Column? words = One(Array.FindAll(rest, column => column.HoldsStatusWords), "status", "--status");
        return
            Array.Find(rest, column => column.HoldsNumbers) is { } numbers
            && options.Time is null
            && options.Lower is null
            ? throw Unclear(
                $"There is no header to say what {numbers} is.",
                "Add a header row, or name the columns by number with --time and --status, --count or --failed."
                    + (
                        table.CouldBeOneColumn
                            ? " If each line is one number with a decimal comma, give --decimal comma."
                            : ""
                    )
            )
            : words;
    }

    private Column? Tally(Meaning meaning, string part) =>
        One(Array.FindAll(Free(meaning), column => column.HoldsNumbers || column.Values.Length == 0), part, null);

    private Column? Take(Meaning meaning, string part, string flag) => One(Free(meaning), part, flag);

    private Column? One(Column[] candidates, string part, string? flag)
    {
        if (candidates.Length > 1)
        {
            throw Unclear(
                $"Both {candidates[0]} and {candidates[1]} could be the {part}.",
                flag is null ? "Rename or remove one." : $"Choose with {flag}."
            );
        }

        taken.UnionWith(candidates);
        return candidates.FirstOrDefault();
    }

    private Column? Named(string? name, string flag)
    {
        if (name is null)
            return null;

        string key = HeaderWords.Key(name);
        Column[] matches = Array.FindAll(columns, column =>
            name.Trim().Equals(column.Header, StringComparison.OrdinalIgnoreCase)
        );
        if (
            matches.Length == 0
            && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= columns.Length
        )
        {
            matches = [columns[number - 1]];
        }

        if (matches.Length == 0 && key.Length > 0)
            matches = Array.FindAll(columns, column => column.Key == key);
        if (matches.Length != 1)
        {
            throw Unclear(
                $"{flag} {Quote.Text(name)} matches {(matches.Length == 0 ? "no column" : "more than one column")}.",
                "Give a header, or a column's number."
            );
        }

        return taken.Add(matches[0])
            ? matches[0]
            : throw Unclear($"Two options name {matches[0]}.", $"Give {flag} a column of its own.");
    }

    private InvalidInputException Unclear(string cause, string remedy) =>
        table.Error(
            $"{cause} {Column.Listing(columns)} {remedy}{(table.GuessedEncoding is null ? "" : " If the headers look garbled, give --encoding.")}"
        );
}
