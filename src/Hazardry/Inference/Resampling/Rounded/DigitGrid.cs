namespace Hazardry;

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
