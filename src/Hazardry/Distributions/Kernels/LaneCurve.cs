namespace Hazardry;

/// <summary>A function of one variable with its first two derivatives, in each lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LaneCurve(Vec value, Vec slope, Vec bend)
{
    public readonly Vec Value = value;
    public readonly Vec Slope = slope;
    public readonly Vec Bend = bend;

    /// <summary>The curve of z ↦ f(−z), given f's at −z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneCurve Mirrored() => new(Value, -Slope, Bend);
}
