namespace Hazardry.Files;

/// <summary>What a status cell says.</summary>
internal enum Status
{
    Unknown,

    /// <summary>The unit failed; between two ends, they say how exactly the time is known.</summary>
    Failed,
    Suspended,
    Left,
    Interval,
}

/// <summary>The vocabulary of status cells.</summary>
internal static class StatusWords
{
    private static readonly (Status Status, string[] Words)[] Vocabulary =
    [
        (
            Status.Failed,
            [
                "f",
                "fail",
                "failed",
                "failure",
                "failures",
                "exact",
                "event",
                "dead",
                "died",
                "death",
                "deceased",
                "broken",
                "uncensored",
                "notcensored",
                "observed",
            ]
        ),
        (
            Status.Suspended,
            [
                "s",
                "c",
                "r",
                "right",
                "censored",
                "censor",
                "cens",
                "rightcensored",
                "censoredright",
                "rc",
                "suspended",
                "suspension",
                "suspend",
                "susp",
                "survived",
                "survivor",
                "surviving",
                "running",
                "stillrunning",
                "alive",
                "working",
                "unfailed",
                "notfailed",
                "nofailure",
                "runout",
                "withdrawn",
                "removed",
            ]
        ),
        (Status.Left, ["l", "left", "leftcensored", "censoredleft", "lc"]),
        (Status.Interval, ["i", "interval", "intervalcensored", "ic"]),
    ];

    private static readonly string[] SurvivalHints =
    [
        "notfail",
        "nofail",
        "suspend",
        "censored",
        "surviv",
        "inservice",
        "stillrun",
        "runout",
        "endoftest",
    ];

    public static Status OfWord(string cell)
    {
        // Unlike a header's unit, what stands in brackets here matters: "censored (left)".
        string key = HeaderWords.Key(cell.Replace('(', ' ').Replace('[', ' ').Replace('{', ' '));
        return Array.Find(Vocabulary, entry => Array.IndexOf(entry.Words, key) >= 0).Status;
    }

    /// <summary>The number that a code such as 1, 1.0, true or no stands for; null if the cell is no code.</summary>
    public static int? OfCode(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "true" or "t" or "yes" or "y" or "wahr" or "vrai" => 1,
            "false" or "no" or "n" or "falsch" or "faux" => 0,
            string text => (NumberText.TryParse(text, '.', out double code) || NumberText.TryParse(text, ',', out code))
            && code is >= -9 and <= 99
            && double.IsInteger(code)
                ? (int)code
                : null,
        };

    /// <summary>Whether free text, such as a note, suggests that its unit did not fail.</summary>
    public static bool HintsAtSurvival(string cell) =>
        HeaderWords.Key(cell) is "ok" or "pass" or "passed" or "good" or "retired"
        || SurvivalHints.Any(hint => HeaderWords.Key(cell).Contains(hint, StringComparison.Ordinal));

    public static bool AreMostlyWords(string[] cells) =>
        cells.Length > 0 && 4 * cells.Count(cell => OfWord(cell) != Status.Unknown) >= 3 * cells.Length;

    public static bool AreCodes(string[] cells) =>
        cells.Length > 0 && cells.All(cell => OfCode(cell) is >= -1 and <= 2 || cell is "F" or "f");
}
