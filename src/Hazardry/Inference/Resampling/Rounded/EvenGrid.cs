namespace Hazardry;

/// <summary>Points a fixed step apart.</summary>
internal sealed class EvenGrid(double origin, double step) : RecordingGrid
{
    public override double Point(long index) => origin + index * step;

    public override double Position(double time) => (time - origin) / step;
}
