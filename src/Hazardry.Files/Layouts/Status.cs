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
