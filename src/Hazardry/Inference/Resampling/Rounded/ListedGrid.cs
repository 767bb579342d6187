namespace Hazardry;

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
