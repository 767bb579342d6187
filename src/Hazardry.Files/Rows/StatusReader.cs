namespace Hazardry.Files;

/// <summary>Reads a status column. Words decide by themselves; codes only under a header that leaves no doubt.</summary>
internal sealed class StatusReader
{
    private const int MostValuesKept = 1000;

    private readonly Column column;
    private readonly IReadOnlyList<string>? failedValues;
    private readonly Dictionary<string, Status> seen = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Status>.AlternateLookup<ReadOnlySpan<char>> seenSpans;
    private readonly Status[] seenLetters = new Status[128];

    /// <summary>Beside T, as R abbreviates it, F is false and not a failure.</summary>
    private readonly bool letterFIsFalse;

    public StatusReader(Column column, IReadOnlyList<string>? failedValues)
    {
        this.column = column;
        this.failedValues = failedValues;
        seenSpans = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        letterFIsFalse = column.Values.Any(IsLetterT);
    }

    /// <summary>How the values met were taken, such as "F is a failure, S is a suspension".</summary>
    public string Rule =>
        string.Join(
            "; ",
            seen.GroupBy(entry => entry.Value, entry => Quote.Text(entry.Key))
                .OrderBy(kind => kind.Key)
                .Select(kind =>
                    $"{Quote.List(kind, 6)} is "
                    + kind.Key switch
                    {
                        Status.Failed => "a failure",
                        Status.Suspended => "a suspension",
                        Status.Left => "left-censored",
                        _ => "interval-censored",
                    }
                )
        );

    /// <summary>Whether the values named as failures matched nothing, in a column that tells units apart.</summary>
    public bool FailedValuesMissed => failedValues is not null && seen.Count > 1 && !seen.ContainsValue(Status.Failed);

    /// <summary>Signs that the values named as failures were not all that was meant.</summary>
    public IEnumerable<string> Warnings =>
        failedValues is null
            ? []
            :
            [
                .. failedValues
                    .Where(value => seen.Count > 1 && !seen.Keys.Any(cell => Matches(cell, value)))
                    .Select(value => $"--failed {Quote.Text(value)} matches no row. Check its spelling."),
                .. seen.Where(entry =>
                        entry.Value == Status.Suspended
                        && entry.Key is not ("F" or "f")
                        && StatusWords.OfWord(entry.Key) is not (Status.Unknown or Status.Suspended)
                    )
                    .Select(entry =>
                        $"The status {Quote.Text(entry.Key)} was read as a suspension, since --failed does not list it."
                    ),
            ];

    /// <summary>The cell's status; unknown if it is empty, no known word, or a code in doubt.</summary>
    public Status Read(ReadOnlySpan<char> cell)
    {
        if (cell is [< (char)128 and char letter] && seenLetters[letter] != Status.Unknown)
            return seenLetters[letter];
        if (seenSpans.TryGetValue(cell, out Status status))
            return status;

        string text = cell.ToString();
        status = Interpret(text);
        if (status != Status.Unknown && seen.Count < MostValuesKept)
            seen[text] = status;
        if (cell is [< (char)128 and char single])
            seenLetters[single] = status;
        return status;
    }

    private static bool IsLetterT(string cell) => cell is "T" or "t";

    private static bool Matches(string cell, string value) =>
        cell.Equals(value.Trim(), StringComparison.OrdinalIgnoreCase)
        || (StatusWords.OfCode(cell) is int code && code == StatusWords.OfCode(value.Trim()));

    private Status Interpret(string cell)
    {
        if (
            cell.Length == 0
            || (
                NumberText.IsMissing(cell)
                && (failedValues is null || !cell.Equals("none", StringComparison.OrdinalIgnoreCase))
            )
        )
        {
            return Status.Unknown;
        }

        if (failedValues is not null)
            return failedValues.Any(value => Matches(cell, value)) ? Status.Failed : Status.Suspended;

        int? code = letterFIsFalse && cell is "F" or "f" ? 0 : StatusWords.OfCode(cell);
        if (code is null)
            return StatusWords.OfWord(cell);
        if (
            code is not (0 or 1)
            || !column.Is(Meaning.FailureFlag | Meaning.SuspensionFlag)
            || (IsLetterT(cell) && !letterFIsFalse)
        )
        {
            return Status.Unknown;
        }

        return code == 1 == column.Is(Meaning.FailureFlag) ? Status.Failed : Status.Suspended;
    }
}
