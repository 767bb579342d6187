namespace Hazardry.Files;

/// <summary>
/// What a header can say that its column is. Some words have several meanings, which the other columns settle.
/// </summary>
[Flags]
internal enum ColumnRole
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
    OneIsFailure = 1 << 7,

    /// <summary>A status under which 1 or true is a suspension.</summary>
    OneIsSuspension = 1 << 8,

    /// <summary>A status under which tools disagree on what 1 means.</summary>
    OneIsAmbiguous = 1 << 9,

    /// <summary>A header that is a status only if the column holds status words.</summary>
    PerhapsStatus = 1 << 10,

    Failures = 1 << 11,
    Suspensions = 1 << 12,
    Removed = 1 << 13,
    Inspected = 1 << 14,

    /// <summary>A list of the ages of suspensions, beside one of failures.</summary>
    SuspensionTimes = 1 << 15,
    Status = OneIsFailure | OneIsSuspension | OneIsAmbiguous,
}
