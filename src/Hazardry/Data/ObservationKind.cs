namespace Hazardry;

/// <summary>What is known of a unit's lifetime.</summary>
public enum ObservationKind
{
    /// <summary>It failed at a known age.</summary>
    Failure,

    /// <summary>It was still working at an age: a suspension.</summary>
    RightCensored,

    /// <summary>It had failed by an age.</summary>
    LeftCensored,

    /// <summary>It failed between two ages.</summary>
    IntervalCensored,
}
