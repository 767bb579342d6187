namespace Hazardry;

/// <summary>The log-likelihood at one point, with its first two derivatives in the location m.</summary>
/// <param name="M">The location.</param>
/// <param name="Value">
/// The log-likelihood less its possible rounding error; negative infinity if it is not a number.
/// </param>
/// <param name="Slope">Its derivative in m.</param>
/// <param name="Bend">Its second derivative in m.</param>
/// <param name="IsNoise">Whether dividing by the survival at entry has cancelled too many of its digits.</param>
internal readonly record struct Probe(double M, double Value, double Slope, double Bend, bool IsNoise)
{
    /// <summary>
    /// The terms of the entry ages may be this many times larger than the sum that they cancel down to.
    /// </summary>
    private const double MostCancellation = 1e8;

    private const double RelativeRounding = 1e-14;

    public bool IsUsable => !IsNoise && Value > double.NegativeInfinity;

    /// <summary>
    /// Overflow and cancellation both come from rows deep in the upper tail, which a later location cures.
    /// </summary>
    public bool RisesToTheRight => !IsUsable || Slope > 0;

    public static Probe At(AxisData data, FamilyFormulas formulas, double m, double s)
    {
        Jet exits = default;
        foreach (TermColumn column in data.Columns)
        {
            if (column != data.Entries)
                exits += column.Sum(formulas, m, s, data.Threads);
        }

        Jet entries = data.Entries.Sum(formulas, m, s, data.Threads);
        Jet total = exits + entries;
        if (!double.IsFinite(total.Value) || double.IsNaN(total.M))
            return new(m, double.NegativeInfinity, double.NaN, double.NaN, IsNoise: false);

        double value = total.Value - RelativeRounding * entries.Value;
        bool isNoise = entries.Value > MostCancellation * (1 + Math.Abs(total.Value));
        return new(m, value, total.M, total.MM, isNoise);
    }
}
