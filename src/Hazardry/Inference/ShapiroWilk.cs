namespace Hazardry;

/// <summary>
/// The Shapiro-Wilk test of normality, by the approximations of Royston (1995), Applied Statistics 44, 547–551.
/// </summary>
internal static class ShapiroWilk
{
    public const int FewestValues = 3;
    public const int MostValues = 5000;

    /// <summary>Tests values that are in increasing order and not all equal.</summary>
    public static (double Statistic, double PValue) Of(double[] sorted)
    {
        int n = sorted.Length;
        double[] weights = Weights(n);
        double mean = sorted.Average();
        double range = sorted[^1] - sorted[0];
        double[] centred = Array.ConvertAll(sorted, value => (value - mean) / range);
        double w = Math.Min(1, Math.Pow(SmallMatrix.Dot(weights, centred), 2) / SmallMatrix.Dot(centred, centred));
        if (n == 3)
            return (w, Math.Clamp(6 / Math.PI * Math.Asin(Math.Sqrt(w)) - 2, 0, 1));

        double z = n < 12 ? SmallSampleScore(w, n) : LargeSampleScore(w, n);
        return (w, new Normal(0, 1).Survival(z));
    }

    private static double[] Weights(int n)
    {
        int adjusted = n switch
        {
            > 5 => 2,
            > 3 => 1,
            _ => 0,
        };
        double[] weights = new double[n];
        for (int rank = 1; rank <= n; rank++)
        {
            double blomPosition = (rank - 0.375) / (n + 0.25);
            weights[rank - 1] = StandardNormal.Quantile(new(Math.Log(blomPosition)), Tail.Lower).ToScalar();
        }

        double length = Math.Sqrt(SmallMatrix.Dot(weights, weights));
        double u = 1 / Math.Sqrt(n);

        // The outermost weights get their own corrections, and the rest are scaled so that the squares add up to one.
        double[] outer =
        [
            Polynomial(u, weights[^1] / length, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
            Polynomial(u, weights[^2] / length, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
        ];
        double scale = Math.Sqrt(
            (1 - 2 * outer.Take(adjusted).Sum(a => a * a)) / weights[adjusted..^adjusted].Sum(m => m * m)
        );
        for (int i = 0; i < n; i++)
        {
            if (i < adjusted)
                weights[i] = -outer[i];
            else if (n - 1 - i < adjusted)
                weights[i] = outer[n - 1 - i];
            else
                weights[i] *= scale;
        }

        return weights;
    }

    private static double SmallSampleScore(double w, int n)
    {
        double transformed = -Math.Log(Math.Max(0, Polynomial(n, -2.273, 0.459) - Math.Log(1 - w)));
        double mean = Polynomial(n, 0.544, -0.39978, 0.025054, -0.0006714);
        double deviation = Math.Exp(Polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322));
        return (transformed - mean) / deviation;
    }

    private static double LargeSampleScore(double w, int n)
    {
        double mean = Polynomial(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915);
        double deviation = Math.Exp(Polynomial(Math.Log(n), -0.4803, -0.082676, 0.0030302));
        return (Math.Log(1 - w) - mean) / deviation;
    }

    private static double Polynomial(double x, params ReadOnlySpan<double> coefficients) =>
        coefficients.IsEmpty ? 0 : coefficients[0] + x * Polynomial(x, coefficients[1..]);
}
