namespace Hazardry.Files;

// csharpier-ignore
/// <summary>The words that status cells are made of, in lower case.</summary>
internal static class StatusVocabulary
{
    /// <summary>Words that decide a status by themselves.</summary>
    public static readonly (Status Status, string[] Words)[] WholeCells =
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
                .. ForeignVocabulary.Failed,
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
                .. ForeignVocabulary.Suspended,
            ]
        ),
        (Status.Left, ["l", "left", "leftcensored", "censoredleft", "lc"]),
        (Status.Interval, ["i", "interval", "intervalcensored", "ic"]),
    ];

    public static readonly string[] TrueWords =
    [
        "true",
        "t",
        "yes",
        "y",
        "wahr",
        "vrai",
        .. ForeignVocabulary.TrueWords,
    ];

    public static readonly string[] FalseWords =
    [
        "false",
        "no",
        "n",
        "falsch",
        "faux",
        .. ForeignVocabulary.FalseWords,
    ];

    /// <summary>Words for censoring that do not say on which side.</summary>
    public static readonly string[] EitherSide =
    [
        "c",
        "censored",
        "censor",
        "cens",
        "zensiert",
        "censure",
        "censurado",
        "censura",
    ];

    /// <summary>Whole notes that suggest that a unit did not fail.</summary>
    public static readonly string[] SurvivalNotes = ["ok", "pass", "passed", "good", "retired"];

    /// <summary>Parts of a note that suggest the same.</summary>
    public static readonly string[] SurvivalStems =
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
}
