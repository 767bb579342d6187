namespace Hazardry.Files;

/// <summary>The ways in which a table can hold life data.</summary>
internal enum LayoutKind
{
    Times,
    TimeAndStatus,
    Bounds,
    Progressive,
    Tallies,
    LifeTable,
    OneShot,
    TwoLists,
}
