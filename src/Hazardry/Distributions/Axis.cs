namespace Hazardry;

/// <summary>
/// The standardised scale on which all arithmetic is done: x = ln(t/origin) for a positive family, and
/// x = (t − origin)/unit for one on the whole line. A change of time unit moves the axis and nothing else.
/// </summary>
internal readonly record struct Axis(bool IsLog, double Origin, double Unit)
{
    public static Axis Log(double origin) => new(true, origin, 1);

    public static Axis Linear(double origin, double unit) => new(false, origin, unit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec Position(Vec time)
    {
        if (!IsLog)
            return (time - new Vec(Origin)) / Unit;

        // The ratio keeps the digits of clustered times, but it can leave the range of doubles.
        Vec x = Vector.Log(time / Origin);
        Mask outOfRange = Lanes.Above(Vector.Abs(x), 700);
        return Lanes.Any(outOfRange) ? Lanes.Select(outOfRange, Vector.Log(time) - new Vec(Math.Log(Origin)), x) : x;
    }

    public double Position(double time) => Position(new Vec(time)).ToScalar();

    public Vec Time(Vec x)
    {
        if (!IsLog)
            return new Vec(Origin) + x * Unit;

        Vec time = Lanes.Exp(x) * Origin;
        Mask outOfRange = Lanes.Above(Vector.Abs(x), 700);
        return Lanes.Any(outOfRange) ? Lanes.Select(outOfRange, Lanes.Exp(x + new Vec(Math.Log(Origin))), time) : time;
    }

    public double Time(double x) => Time(new Vec(x)).ToScalar();

    /// <summary>The distance on the axis between two times, to full precision however close they are.</summary>
    public Vec Width(Vec lower, Vec upper) => IsLog ? Lanes.Log1P((upper - lower) / lower) : (upper - lower) / Unit;

    /// <summary>The time that one unit of x stands for at <paramref name="time"/>: dt/dx.</summary>
    public double Stretch(double time) => IsLog ? time : Unit;
}
