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

/// <summary>Points a fixed step apart.</summary>
internal sealed class EvenGrid(double origin, double step) : RecordingGrid
{
    public override double Point(long index) => origin + index * step;

    public override double Position(double time) => (time - origin) / step;
}

/// <summary>The positive numbers with so many significant digits.</summary>
internal sealed class DigitGrid(int digits) : RecordingGrid
{
    private readonly double leastMantissa = Math.Pow(10, digits - 1);

    private double PointsPerDecade => 9 * leastMantissa;

    public override double Point(long index)
    {
        double decade = Math.Floor(index / PointsPerDecade);
        double mantissa = leastMantissa + index - decade * PointsPerDecade;
        return mantissa / leastMantissa * Math.Pow(10, decade);
    }

    public override double Position(double time)
    {
        // A model on the whole line can draw a time that is not positive.
        double positive = Math.Max(time, 1e-300);
        double decade = Math.Floor(Math.Log10(positive));
        return decade * PointsPerDecade + (positive / Math.Pow(10, decade) - 1) * leastMantissa;
    }
}

/// <summary>Two or more listed times, continued at each end by the gap there.</summary>
internal sealed class ListedGrid(double[] times) : RecordingGrid
{
    public override bool IsRegular => false;

    public override double Point(long index)
    {
        long gap = Math.Clamp(index, 0, times.Length - 2);
        return double.Lerp(times[gap], times[gap + 1], index - gap);
    }

    public override double Position(double time)
    {
        int found = Array.BinarySearch(times, time);
        int gap = Math.Clamp(found >= 0 ? found : ~found - 1, 0, times.Length - 2);
        return gap + (time - times[gap]) / (times[gap + 1] - times[gap]);
    }
}
