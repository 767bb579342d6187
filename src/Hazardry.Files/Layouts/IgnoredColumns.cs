namespace Hazardry.Files;

/// <summary>
/// Looks over the headers and first rows of the columns that a layout leaves out, for one that changes what the rows mean. If
/// ignoring it would almost surely be wrong the file is refused, and if it might be, there is a warning.
/// </summary>
internal sealed class IgnoredColumns(Table table, Column[] all, Layout layout, ReadOptions options)
{
    private static readonly string[] OutcomeStems =
    [
        "fail",
        "suspen",
        "censor",
        "surviv",
        "remov",
        "withdr",
        "runout",
        "risk",
        "inspected",
    ];
    private static readonly string[] CountStems =
    [
        "qty",
        "quantity",
        "count",
        "number",
        "noof",
        "size",
        "units",
        "anzahl",
        "nombre",
        "weight",
    ];
    private static readonly string[] LabelStems = ["serial", "part", "lot", "batch", "id", "test", "country"];
    private static readonly string[] EntryStems = ["start", "enter", "entry", "trunc", "t0", "initial", "install"];

    public Column[] Columns { get; } = [.. all.Except(layout.Used)];

    /// <summary>Whether nothing in the layout tells suspensions from failures, and the caller has not said that there are none.</summary>
    public bool LacksStatus { get; } =
        layout is { Status: null, Kind: LayoutKind.Times or LayoutKind.Bounds } && !LayoutChooser.DeniesStatus(options);

    public IEnumerable<string> Warnings => Filled.Select(Doubt).OfType<string>().Concat(LayoutDoubts());

    /// <summary>The ignored columns that could matter, for the account of how the file was read.</summary>
    public string Note =>
        Filled.Where(column => !column.Is(Meaning.Index) && !column.CountsUp).ToArray() is [_, ..] named
            ? $"; ignored: {Quote.List(named.Select(column => string.IsNullOrEmpty(column.Header) ? column.ToString() : Quote.Text(column.Header)), 8)}"
            : "";

    private IEnumerable<Column> Filled => Columns.Where(column => column.Values.Length > 0);

    private bool AllAreFailures => LacksStatus && layout.Kind == LayoutKind.Times;

    public static string StatusRemedy(Column column) =>
        $"Give --status {column.Index + 1}, with --failed for the values that are failures; or --status none if every row is a failure.";

    /// <exception cref="InvalidInputException">A column cannot safely be ignored.</exception>
    public void RequireHarmless()
    {
        foreach (Column column in Filled)
        {
            if (Objection(column) is (string cause, string remedy))
                throw table.Error($"{cause} {Column.Listing(all)} {remedy}");
        }
    }

    private static bool Has(Column column, string[] stems) =>
        stems.Any(stem => column.Key.Contains(stem, StringComparison.Ordinal));

    private static bool HoldsCounts(Column column) =>
        !column.CountsUp && column.Values.All(value => value.All(char.IsAsciiDigit));

    private static bool IsTwoValued(Column column) =>
        column.Values.Length > 2
        && column.Values.Distinct().Count() == 2
        && (!column.HoldsNumbers || StatusWords.AreCodes(column.Values));

    private (string, string)? Objection(Column column)
    {
        // "Time, h" over 12,5 is one header and one number, though it splits as neatly as two columns.
        if (
            table.CouldBeOneColumn
            && column.Index > 0
            && layout.Used.Count() == 1
            && (
                HeaderWords.Of(all[0].Key + column.Key) == Meaning.Time
                || column is { Meaning: Meaning.None, Key: { Length: <= 2 } and not "n" }
            )
        )
        {
            return (
                "Each line could be one number, such as 12,5 or 1 204, or several columns.",
                $"For columns give --delimiter {(table.Delimiter == ',' ? "comma" : "space")}; for one number a line give --delimiter semicolon."
            );
        }

        if (
            column.Values.All(value => value == "h" || HeaderWords.IsUnit(value))
            && column.Values.DistinctBy(value => char.ToLowerInvariant(value[0])).Count() > 1
        )
        {
            return ($"The times seem to be in different units, given in {column}.", "Convert them to one.");
        }

        if (
            options.Time is null
            && layout.Time is { } time
            && time.Key.Length > 0
            && column.Key.TrimEnd("0123456789".ToCharArray()) == time.Key
        )
        {
            return (
                $"Both {time} and {column} could be the time, as if two tables stood side by side.",
                "Stack them, or choose with --time."
            );
        }

        bool flagsOrCounts =
            column.HoldsNumbers
            || column.Values.All(value => value.Length == 1 || StatusWords.OfCode(value) is not null);
        bool countsSurvivors =
            layout.Kind is LayoutKind.LifeTable && layout.Suspensions is null && !LayoutChooser.DeniesStatus(options);
        if ((LacksStatus || countsSurvivors) && options.Time is null && flagsOrCounts && Has(column, OutcomeStems))
        {
            return (
                $"It is not clear what {column} holds, and ignoring it could turn survivors into failures or lose them.",
                $"For a status, give --status {column.Index + 1}. For the numbers that failed and that left in each row, head the columns failures and suspensions. To ignore it, give --status none."
            );
        }

        // In a language whose word for time is unknown, the words for a status will be too.
        return AllAreFailures && options.Time is null && layout.Time!.Meaning == Meaning.None && IsTwoValued(column)
            ? (
                $"No header says which is the status, and {column} holds two values, as a status would.",
                StatusRemedy(column)
            )
            : null;
    }

    private string? Doubt(Column column)
    {
        int number = column.Index + 1;
        if (layout.Entry is null && column.HoldsNumbers && Has(column, EntryStems))
            return $"Every unit was taken as watched from age zero, and {column} was ignored. If it is the age at entry, give --entry {number}.";
        if (
            layout.Count is null
            && HoldsCounts(column)
            && (column.Key is "n" or "num" || Has(column, CountStems))
            && !Has(column, LabelStems)
        )
        {
            return $"Every row was read as one unit, and {column} was ignored. If it counts units, give --count {number}.";
        }

        if (
            !LacksStatus
            || column.Is(Meaning.Index)
            || column.Key is "sex" or "gender" or "group"
            || Has(column, LabelStems)
        )
        {
            return null;
        }

        bool patchy =
            Has(column, OutcomeStems)
            && (column.HasGaps || column.Values.Any(value => NumberText.IsMissing(value)) || column.HoldsNumbers);
        if ((AllAreFailures && IsTwoValued(column)) || patchy || column.Values.Any(StatusWords.HintsAtSurvival))
            return $"Rows were read as failures, and {column} was ignored. If it tells which units survived, give --status {number} and --failed.";
        if (HoldsCounts(column) && layout.Count is null)
            return $"Every row was read as one failed unit, and {column} was ignored. If it counts units, give --count {number}.";
        return null;
    }

    private IEnumerable<string> LayoutDoubts()
    {
        if (
            layout is { Kind: LayoutKind.Progressive, Suspensions: { } removed }
            && removed.Values.Distinct().Order().SequenceEqual(["0", "1"])
        )
        {
            yield return $"Every row was read as a failure, with {removed} counting further units removed then. If it marks the row's own unit as removed, give --status {removed.Index + 1} --failed 0.";
        }

        if (
            layout is { Kind: LayoutKind.Tallies, Time.Key: string key }
            && key.Contains("inspect", StringComparison.Ordinal)
        )
        {
            yield return "Failures were taken to happen exactly at each inspection. If they were only found then, use a life table: start,end,failures,withdrawn.";
        }
    }
}
