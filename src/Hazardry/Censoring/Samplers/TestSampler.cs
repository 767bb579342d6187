namespace Hazardry;

/// <summary>
/// Draws the records of tests, one after another, without allocating. One thread may use it at a time.
/// </summary>
internal abstract class TestSampler
{
    /// <summary>
    /// Refills <paramref name="rows"/> and returns the stop; NaN if a lifetime overflowed or underflowed.
    /// </summary>
    public abstract double Draw(ref RandomStream random, RowStore rows);
}
