namespace Hazardry;

/// <summary>The times that a record can hold, numbered in increasing order.</summary>
internal abstract class RecordingGrid
{
    /// <summary>Whether the points follow a rule, rather than being merely the times that were seen.</summary>
    public virtual bool IsRegular => true;

    public abstract double Point(long index);

    /// <summary>Where a time lies among the points: a whole number at a point, and linear between them.</summary>
    public abstract double Position(double time);

    public long Nearest(double time) => (long)Math.Round(Position(time));
}
