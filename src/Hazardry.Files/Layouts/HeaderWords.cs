using System.Text;

namespace Hazardry.Files;

/// <summary>What a header can say that its column is. Some words have several meanings, which the other columns settle.</summary>
[Flags]
internal enum Meaning
{
    None = 0,
    Time = 1 << 0,
    Lower = 1 << 1,
    Upper = 1 << 2,
    Count = 1 << 3,
    Entry = 1 << 4,
    TruncationType = 1 << 5,
    Index = 1 << 6,

    /// <summary>A status under which 1 or true is a failure.</summary>
    FailureFlag = 1 << 7,

    /// <summary>A status under which 1 or true is a suspension.</summary>
    SuspensionFlag = 1 << 8,

    /// <summary>A status under which tools disagree on what 1 means.</summary>
    EitherFlag = 1 << 9,

    /// <summary>A header that is a status only if the column holds status words.</summary>
    PerhapsStatus = 1 << 10,

    Failures = 1 << 11,
    Suspensions = 1 << 12,
    Removed = 1 << 13,
    Inspected = 1 << 14,

    /// <summary>A list of the ages of suspensions, beside one of failures.</summary>
    SuspensionTimes = 1 << 15,
    Status = FailureFlag | SuspensionFlag | EitherFlag,
}

/// <summary>The vocabulary of headers. Case, spaces, punctuation and a unit in brackets never matter.</summary>
internal static class HeaderWords
{
    private static readonly string[] Units =
    [
        "hours",
        "hour",
        "hrs",
        "hr",
        "minutes",
        "minute",
        "mins",
        "min",
        "seconds",
        "secs",
        "sec",
        "days",
        "day",
        "weeks",
        "week",
        "months",
        "month",
        "years",
        "year",
        "yrs",
        "kilocycles",
        "cycles",
        "cycle",
        "miles",
        "kilometers",
        "kilometres",
        "km",
        "revolutions",
        "revs",
    ];

    private static readonly string[] TimeWords =
    [
        "lifetimes",
        "lifetime",
        "life",
        "times",
        "time",
        "duration",
        "age",
        "mileage",
        "distance",
        "ttf",
        "futime",
        "odometer",
        "landings",
        .. Units,
    ];

    private static readonly string[] Qualifiers =
    [
        "thousands",
        "millions",
        "hundreds",
        "thousand",
        "million",
        "of",
        "in",
        "to",
        "at",
        "failure",
        "fail",
        "event",
        "survival",
        "operating",
        "running",
        "run",
        "service",
        "test",
        "inspection",
        "elapsed",
        "observed",
        "h",
        "s",
        "d",
        "fors",
    ];

    private static readonly (Meaning Meaning, string[] Words)[] Vocabulary =
    [
        (Meaning.Time, ["t"]),
        (Meaning.Time | Meaning.Upper, ["stateendtime", "timetofors"]),
        (Meaning.Lower, ["l", "lastinspected", "lastinspection", "lastinspectiontime"]),
        (Meaning.Upper, ["u", "r"]),
        (
            Meaning.Count,
            [
                "count",
                "counts",
                "frequency",
                "freq",
                "qty",
                "quantity",
                "numberinstate",
                "numberingroup",
                "numberofunits",
                "noofunits",
            ]
        ),
        (Meaning.Entry, ["entry", "entryage", "entrytime", "ageatentry"]),
        (Meaning.TruncationType, ["truncationtype", "truncationindicator"]),
        (
            Meaning.Index,
            [
                "",
                "id",
                "index",
                "row",
                "rownames",
                "obs",
                "no",
                "nr",
                "unit",
                "unitid",
                "unitno",
                "serial",
                "serialno",
                "serialnumber",
                "sn",
                "item",
                "specimen",
                "unnamed0",
            ]
        ),
        (
            Meaning.FailureFlag,
            [
                "status",
                "event",
                "e",
                "observed",
                "eventobserved",
                "death",
                "dead",
                "died",
                "delta",
                "fail",
                "fustat",
                "isfailed",
                "isfailure",
            ]
        ),
        (Meaning.FailureFlag | Meaning.Failures, ["failed", "failure"]),
        (Meaning.SuspensionFlag, ["iscensored", "issuspended"]),
        (Meaning.SuspensionFlag | Meaning.Suspensions, ["censored", "suspended", "rightcensored", "suspension"]),
        (
            Meaning.EitherFlag,
            [
                "censor",
                "cens",
                "censoring",
                "censoringindicator",
                "censorindicator",
                "censorcode",
                "censoringtype",
                "statefors",
                "fors",
                "fs",
            ]
        ),
        (
            Meaning.PerhapsStatus,
            ["state", "type", "category", "result", "outcome", "condition", "indicator", "eventtype"]
        ),
        (Meaning.Failures, ["failures", "deaths", "events", "failuretimes"]),
        (Meaning.Suspensions, ["suspensions", "withdrawn", "withdrawals", "lost"]),
        (Meaning.Removed | Meaning.Suspensions, ["removed", "removals"]),
        (Meaning.Inspected, ["inspected", "tested"]),
    ];

    private static readonly string[] Tallying =
    [
        "numberof",
        "number",
        "noof",
        "no",
        "num",
        "n",
        "qty",
        "quantity",
        "units",
    ];

    private static readonly string[] Surviving = ["suspension", "suspended", "censoring", "censored", "survived"];

    private static readonly (Meaning Meaning, string[] Words)[] Ends =
    [
        (Meaning.Lower, ["lower", "left", "start", "from"]),
        (Meaning.Upper, ["upper", "right", "end", "stop"]),
    ];

    /// <summary>The header in lower-case letters and digits, without anything in brackets.</summary>
    public static string Key(string header)
    {
        StringBuilder key = new();
        int depth = 0;
        foreach (char written in header)
        {
            // Full-width forms, as East Asian keyboards type them.
            char c = written is >= '\uFF01' and <= '\uFF5E' ? (char)(written - 0xFEE0) : written;
            depth = Math.Max(
                0,
                depth
                    + (
                        c is '(' or '[' or '{' ? 1
                        : c is ')' or ']' or '}' ? -1
                        : 0
                    )
            );
            if (depth == 0 && char.IsLetterOrDigit(c))
                key.Append(char.ToLowerInvariant(c));
        }

        return key.ToString();
    }

    public static Meaning Of(string key)
    {
        foreach ((Meaning meaning, string[] words) in Vocabulary)
        {
            if (Array.IndexOf(words, key) >= 0)
                return meaning;
        }

        if (
            key.StartsWith("truncation", StringComparison.Ordinal)
            || key.StartsWith("lefttruncat", StringComparison.Ordinal)
        )
        {
            return Meaning.Entry;
        }

        // "No. failed" counts units, and "time to suspension" lists their ages.
        const Meaning Tallies = Meaning.Failures | Meaning.Suspensions | Meaning.Removed | Meaning.Inspected;
        foreach (string word in Tallying)
        {
            if (
                key.Length < 30
                && key.StartsWith(word, StringComparison.Ordinal)
                && key != "nofailure"
                && (Of(key[word.Length..]) & Tallies) is not Meaning.None and Meaning counted
            )
            {
                return counted;
            }
        }

        if (
            Surviving.Any(word =>
                key.Contains(word, StringComparison.Ordinal) && IsTime(key.Replace(word, "", StringComparison.Ordinal))
            )
        )
        {
            return Meaning.Suspensions | Meaning.SuspensionTimes;
        }

        foreach ((Meaning meaning, string[] words) in Ends)
        {
            foreach (string word in words)
            {
                string? rest =
                    key.StartsWith(word, StringComparison.Ordinal) ? key[word.Length..]
                    : key.EndsWith(word, StringComparison.Ordinal) ? key[..^word.Length]
                    : null;
                if (rest is "" or "bound" or "limit" or "interval" or "endpoint" || (rest is not null && IsTime(rest)))
                    return meaning;
            }
        }

        if (key == "to")
            return Meaning.Upper;
        if (IsTime(key))
            return Meaning.Time;
        return Meaning.None;
    }

    /// <summary>Whether a text says what a code stands for, as "0 = failed" does.</summary>
    public static bool StatesCoding(string text)
    {
        string packed =
            " " + text.Replace(" =", "=", StringComparison.Ordinal).Replace("= ", "=", StringComparison.Ordinal) + " ";
        return Enumerable
            .Range(1, Math.Max(0, packed.Length - 3))
            .Any(i =>
                packed[i] is '0' or '1'
                && !char.IsLetterOrDigit(packed[i - 1])
                && packed[i + 1] == '='
                && char.IsLetter(packed[i + 2])
            );
    }

    public static bool IsUnit(string cell) => Array.IndexOf(Units, Key(cell)) >= 0;

    /// <summary>The unit of time that a header gives, in brackets or as its name; null if it gives none.</summary>
    public static string? UnitOf(string header)
    {
        int open = header.IndexOfAny(['(', '[']);
        int close = header.LastIndexOfAny([')', ']']);
        if (open >= 0 && close > open + 1)
            return header[(open + 1)..close].Trim();

        string[] words = header.ToLowerInvariant().Split([' ', '_', '.', '-'], StringSplitOptions.RemoveEmptyEntries);
        int unit = Array.FindIndex(words, word => Array.IndexOf(Units, word) >= 0);
        if (unit < 0)
            return null;
        if (unit >= 2 && words[unit - 1] == "of")
            return string.Join(' ', words[(unit - 2)..(unit + 1)]);
        return words[unit];
    }

    /// <summary>Whether the key is a run of time words and qualifiers, such as "thousandsofcycles", with at least one time word.</summary>
    private static bool IsTime(string key, bool sawTime = false)
    {
        if (key.Length is 0 or > 40)
            return key.Length == 0 && sawTime;

        foreach (string word in TimeWords)
        {
            if (key.StartsWith(word, StringComparison.Ordinal) && IsTime(key[word.Length..], true))
                return true;
        }

        // A one-letter unit counts only at the end, or "stage" would need just a "t" to pass.
        foreach (string word in Qualifiers)
        {
            if (
                (word.Length > 1 || key.Length == 1)
                && key.StartsWith(word, StringComparison.Ordinal)
                && IsTime(key[word.Length..], sawTime)
            )
            {
                return true;
            }
        }

        return false;
    }
}
