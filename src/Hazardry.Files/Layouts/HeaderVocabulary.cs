namespace Hazardry.Files;

// csharpier-ignore
/// <summary>The words that headers are made of, as <see cref="HeaderWords.Key"/> spells them.</summary>
internal static class HeaderVocabulary
{
    public static readonly string[] TimeUnits =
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

    /// <summary>A header of times needs at least one of these.</summary>
    public static readonly string[] TimeWords =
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
        .. TimeUnits,
    ];

    /// <summary>What may stand beside a time word, as in "thousands of cycles".</summary>
    public static readonly string[] TimeQualifiers =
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

    /// <summary>Headers that are known as they stand.</summary>
    public static readonly (ColumnRole Role, string[] Words)[] WholeHeaders =
    [
        (ColumnRole.Time, ["t"]),
        (ColumnRole.Time | ColumnRole.Upper, ["stateendtime", "timetofors"]),
        (ColumnRole.Lower, ["l", "lastinspected", "lastinspection", "lastinspectiontime"]),
        (ColumnRole.Upper, ["u", "r"]),
        (
            ColumnRole.Count,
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
        (ColumnRole.Entry, ["entry", "entryage", "entrytime", "ageatentry"]),
        (ColumnRole.TruncationType, ["truncationtype", "truncationindicator"]),
        (
            ColumnRole.Index,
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
            ColumnRole.OneIsFailure,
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
        (ColumnRole.OneIsFailure | ColumnRole.Failures, ["failed", "failure"]),
        (ColumnRole.OneIsSuspension, ["iscensored", "issuspended"]),
        (ColumnRole.OneIsSuspension | ColumnRole.Suspensions, ["censored", "suspended", "rightcensored", "suspension"]),
        (
            ColumnRole.OneIsAmbiguous,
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
            ColumnRole.PerhapsStatus,
            ["state", "type", "category", "result", "outcome", "condition", "indicator", "eventtype"]
        ),
        (ColumnRole.Failures, ["failures", "deaths", "events", "failuretimes"]),
        (ColumnRole.Suspensions, ["suspensions", "withdrawn", "withdrawals", "lost"]),
        (ColumnRole.Removed | ColumnRole.Suspensions, ["removed", "removals"]),
        (ColumnRole.Inspected, ["inspected", "tested"]),
    ];

    /// <summary>What says that a time is when failures were found, and not when they happened.</summary>
    public static readonly string[] InspectionStems = ["inspect", "readout"];

    public static readonly string[] EntryPrefixes = ["truncation", "lefttruncat"];

    /// <summary>What turns an outcome into a number of units, as in "no. failed".</summary>
    public static readonly string[] TallyPrefixes =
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

    /// <summary>What turns a time into the ages of suspensions, as in "time to suspension".</summary>
    public static readonly string[] SurvivalWords = ["suspension", "suspended", "censoring", "censored", "survived"];

    /// <summary>What names an end of an interval: alone, or beside a time or one of <see cref="EndNouns"/>.</summary>
    public static readonly (ColumnRole Role, string[] Words)[] Ends =
    [
        (ColumnRole.Lower, ["lower", "left", "start", "from"]),
        (ColumnRole.Upper, ["upper", "right", "end", "stop"]),
    ];

    public static readonly string[] EndNouns = ["bound", "limit", "interval", "endpoint"];

    /// <summary>Units of time that as often head a date.</summary>
    public static readonly string[] CalendarWords = ["year", "month", "week", "day"];

    /// <summary>Units under which a frequency is a rate and not a count.</summary>
    public static readonly string[] RateUnits = ["hz", "khz", "rpm", "cpm", "1s", "1min"];
}
