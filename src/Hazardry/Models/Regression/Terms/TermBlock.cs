namespace Hazardry;

/// <summary>The terms of a few vectors of rows, one term after another.</summary>
/// <param name="values">The terms.</param>
/// <param name="length">The number of vectors in each.</param>
internal readonly ref struct TermBlock(Span<Vec> values, int length)
{
    private readonly Span<Vec> values = values;

    public int Length => length;

    public Span<Vec> this[int term] => values.Slice(term * length, length);

    /// <summary>The terms from one on.</summary>
    public TermBlock From(int term) => new(values[(term * length)..], length);

    /// <summary>Writes the sum of the first terms, each times its coefficient.</summary>
    public void Combine(ReadOnlySpan<double> coefficients, Span<Vec> sums)
    {
        sums.Clear();
        for (int term = 0; term < coefficients.Length; term++)
            LaneSpans.AddScaled(sums, coefficients[term], this[term]);
    }
}
