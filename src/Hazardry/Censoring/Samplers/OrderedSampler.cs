namespace Hazardry;

/// <summary>
/// Draws only the failures that a plan can see. With n units running, the log survival falls to the next failure by a
/// standard exponential over n, whatever the distribution; the ages follow in one vector pass at the end.
/// </summary>
internal abstract class OrderedSampler(Distribution life) : TestSampler
{
    private readonly bool positive = life.IsPositive;
    private double[] values = new double[64];
    private int count;

    protected int Count => count;

    protected static double Next(ref RandomStream random, double logSurvival, long running) =>
        logSurvival + Math.Log(random.NextUniform()) / running;

    protected void Keep(double logSurvival)
    {
        if (count == values.Length)
            Array.Resize(ref values, 2 * count);
        values[count++] = logSurvival;
    }

    /// <summary>Turns what was kept into ages, and starts again.</summary>
    protected Span<double> TakeAges()
    {
        Span<double> padded = values.AsSpan(0, Lanes.Padded(count));
        Span<double> ages = padded[..count];
        padded[count..].Fill(-1);
        life.TimesAt(padded);

        // Rounding must not reorder failures that are all but tied.
        for (int i = 1; i < ages.Length; i++)
            ages[i] = ages[i] < ages[i - 1] ? ages[i - 1] : ages[i];
        count = 0;
        return ages;
    }

    /// <summary>Refills the rows with failures no later than the stop; false if one is not a valid lifetime.</summary>
    protected bool TryStart(RowStore rows, Span<double> ages, double stop)
    {
        rows.Clear();
        for (int i = ages.Length - 1; i >= 0 && ages[i] > stop; i--)
            ages[i] = stop;
        if (!ages.IsEmpty && !AreLifetimes(ages[0], ages[^1]))
            return false;

        rows.AddSortedFailures(ages);
        return true;
    }

    private bool AreLifetimes(double first, double last) => double.IsFinite(first + last) && (first > 0 || !positive);
}
