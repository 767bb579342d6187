namespace Hazardry;

/// <summary>Roots of increasing functions of one variable.</summary>
internal static class Roots
{
    private const int MaxSteps = 300;

    /// <summary>
    /// The root between two points that bracket it, by false position with bisection as a safeguard; NaN on failure.
    /// </summary>
    public static double Between(Func<double, double> increasing, double low, double high, double tolerance)
    {
        double atLow = increasing(low);
        double atHigh = increasing(high);
        if (atLow >= 0)
            return low;
        if (atHigh <= 0)
            return high;

        int lastSide = 0;
        for (int step = 1; step <= MaxSteps; step++)
        {
            double middle = 0.5 * low + 0.5 * high;
            if (high - low <= tolerance || middle <= low || middle >= high)
                return middle;

            double x = low + (high - low) * (atLow / (atLow - atHigh));
            if (step % 4 == 0 || !(x > low && x < high))
                x = middle;
            double value = increasing(x);
            if (value == 0 || double.IsNaN(value))
                return value == 0 ? x : double.NaN;

            // Halving the value at an end that stays put (the Illinois rule) makes both ends close in.
            int side = Math.Sign(value);
            if (side < 0)
            {
                low = x;
                atLow = value;
                atHigh = side == lastSide ? atHigh / 2 : atHigh;
            }
            else
            {
                high = x;
                atHigh = value;
                atLow = side == lastSide ? atLow / 2 : atLow;
            }
            lastSide = side;
        }

        return double.NaN;
    }
}
