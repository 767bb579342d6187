namespace Hazardry.Files;

/// <summary>
/// Reads a status column. Words decide by themselves; codes only under a header that leaves no doubt.
/// </summary>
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
    public string Rule
    {
        get
        {
            IEnumerable<string> clauses = seen.GroupBy(entry => entry.Value, entry => Quote.Text(entry.Key))
                .OrderBy(values => values.Key)
                .Select(values => $"{Quote.List(values, most: 6)} is {InWords(values.Key)}");
            return string.Join("; ", clauses);
        }
    }

    /// <summary>Whether the values named as failures matched nothing, in a column that tells units apart.</summary>
    public bool FailedValuesMissed => failedValues is not null && TellsUnitsApart && !seen.ContainsValue(Status.Failed);

    private bool TellsUnitsApart => seen.Count > 1;

    /// <summary>Signs that the values named as failures were not all that was meant.</summary>
    public IEnumerable<Message> Warnings()
    {
        if (failedValues is null)
            yield break;

        foreach (string value in failedValues)
        {
            if (TellsUnitsApart && !seen.Keys.Any(cell => Matches(cell, value)))
                yield return $"{ReadSettings.Failed} {Quote.Text(value)} matches no row. Check its spelling.";
        }

        foreach ((string cell, Status status) in seen)
        {
            if (status == Status.Suspended && SoundsLikeFailure(cell))
            {
                yield return $"The status {Quote.Text(cell)} was read as a suspension, "
                    + $"since {ReadSettings.Failed} does not list it.";
            }
        }
    }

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

    private static bool IsLetterF(string cell) => cell is "F" or "f";

    /// <summary>A lone F does not count, since it may stand for false.</summary>
    private static bool SoundsLikeFailure(string cell) =>
        !IsLetterF(cell) && StatusWords.OfWord(cell) is not (Status.Unknown or Status.Suspended);

    private static string InWords(Status status) =>
        status switch
        {
            Status.Failed => "a failure",
            Status.Suspended => "a suspension",
            Status.Left => "left-censored",
            _ => "interval-censored",
        };

    private static bool Matches(string cell, string value) =>
        cell.Equals(value.Trim(), StringComparison.OrdinalIgnoreCase)
        || (StatusWords.OfCode(cell) is int code && code == StatusWords.OfCode(value.Trim()));

    private Status Interpret(string cell)
    {
        // Among failure modes, "none" is a unit that did not fail.
        bool isNoMode = failedValues is not null && cell.Equals("none", StringComparison.OrdinalIgnoreCase);
        bool isMissing = NumberText.IsMissing(cell) && !isNoMode;
        if (cell.Length == 0 || isMissing)
            return Status.Unknown;
        if (failedValues is not null)
            return failedValues.Any(value => Matches(cell, value)) ? Status.Failed : Status.Suspended;

        int? code = letterFIsFalse && IsLetterF(cell) ? 0 : StatusWords.OfCode(cell);
        if (code is null)
            return StatusWords.OfWord(cell);

        // A T that the first rows did not show comes too late: any F above it was read as a failure.
        bool isLateT = IsLetterT(cell) && !letterFIsFalse;
        bool headerGivesCoding = column.Is(ColumnRole.OneIsFailure | ColumnRole.OneIsSuspension);
        if (code is not (0 or 1) || !headerGivesCoding || isLateT)
            return Status.Unknown;

        int failureCode = column.Is(ColumnRole.OneIsFailure) ? 1 : 0;
        return code == failureCode ? Status.Failed : Status.Suspended;
    }
}
