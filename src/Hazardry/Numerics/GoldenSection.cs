namespace Hazardry;

/// <summary>The maximum of a function of one variable, without derivatives.</summary>
internal static class GoldenSection
{
    private const double ShortPart = 0.3819660112501051;

    /// <summary>
    /// Improves on a point that lies between two others, or at one of them, and is no lower than either. Each step
    /// evaluates the function once and shrinks the bracket to 0.62 of its length. NaN counts as lower than any number.
    /// </summary>
    public static (double At, double Value) Refine(
        Func<double, double> function,
        double low,
        double high,
        (double At, double Value) best,
        int steps
    )
    {
        for (int step = 0; step < steps && low < high; step++)
        {
            bool goRight = high - best.At > best.At - low;
            double trial = double.Lerp(best.At, goRight ? high : low, ShortPart);
            double value = function(trial);
            bool improved = value > best.Value;

            double newEnd = improved ? best.At : trial;
            if (goRight == improved)
                low = newEnd;
            else
                high = newEnd;
            if (improved)
                best = (trial, value);
        }

        return best;
    }
}
