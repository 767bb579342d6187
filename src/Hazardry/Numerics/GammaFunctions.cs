namespace Hazardry;

/// <summary>The gamma function's logarithm and derivatives, for positive arguments.</summary>
internal static class GammaFunctions
{
    public const double Euler = 0.5772156649015329;
    public const double HalfLogTwoPi = 0.9189385332046728;

    private const double AsymptoticFrom = 12;

    /// <summary>The Bernoulli numbers B2, B4, … of the asymptotic series.</summary>
    private static ReadOnlySpan<double> Bernoulli =>
        [1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510];

    public static double LogGamma(double a)
    {
        if (a >= AsymptoticFrom)
            return a * (Math.Log(a) - 1) - LogPeak(a);
        if (a < 0.5)
            return LogGamma1P(a) - Math.Log(a);
        if (a < 1.5)
            return LogGamma1P(a - 1);

        double product = 1;
        while (a > 2.5)
            product *= --a;
        return LogGammaNearTwo(a - 2) + Math.Log(product);
    }

    /// <summary>ln Γ(1 + x), exact for x too small to add to 1.</summary>
    public static double LogGamma1P(double x)
    {
        if (Math.Abs(x) <= 0.5)
            return LogGammaNearTwo(x) - Lanes.Log1P(x);
        if (Math.Abs(x - 1) <= 0.5)
            return LogGammaNearTwo(x - 1);
        return LogGamma(1 + x);
    }

    /// <summary>a·ln a − a − ln Γ(a), whose three terms cancel when a is large.</summary>
    public static double LogPeak(double a)
    {
        if (!(a >= AsymptoticFrom))
            return a * (Math.Log(a) - 1) - LogGamma(a);

        double inverseSquare = 1 / (a * a);
        double sum = 0;
        for (int k = Bernoulli.Length; k >= 1; k--)
            sum = sum * inverseSquare + Bernoulli[k - 1] / (2 * k * (2 * k - 1));
        return 0.5 * Math.Log(a) - HalfLogTwoPi - sum / a;
    }

    public static double Digamma(double a) => Math.Log(a) - LogMinusDigamma(a);

    /// <summary>ln a − ψ(a), which is about 1/(2a) when a is large.</summary>
    public static double LogMinusDigamma(double a)
    {
        double shifted = a;
        double recurrence = 0;
        for (; shifted < AsymptoticFrom; shifted++)
            recurrence += 1 / shifted;

        double inverseSquare = 1 / (shifted * shifted);
        double sum = 0;
        for (int k = Bernoulli.Length; k >= 1; k--)
            sum = sum * inverseSquare + Bernoulli[k - 1] / (2 * k);
        return 0.5 / shifted + sum * inverseSquare + (shifted == a ? 0 : recurrence + Math.Log(a / shifted));
    }

    public static double Trigamma(double a)
    {
        double recurrence = 0;
        for (; a < AsymptoticFrom; a++)
            recurrence += 1 / (a * a);

        double inverseSquare = 1 / (a * a);
        double sum = 0;
        for (int k = Bernoulli.Length; k >= 1; k--)
            sum = sum * inverseSquare + Bernoulli[k - 1];
        return recurrence + (1 + 0.5 / a + sum * inverseSquare) / a;
    }

    /// <summary>The harmonic number ψ(1 + x) + γ, exact for small x.</summary>
    public static double Harmonic(double x)
    {
        if (x > 0.25)
            return Digamma(1 + x) + Euler;

        ReadOnlySpan<double> series = Coefficients.LogGammaNearTwo;
        double sum = 0;
        for (int k = series.Length - 1; k >= 0; k--)
            sum = sum * x + (k + 2) * series[k];
        return x * sum + x / (1 + x);
    }

    private static double LogGammaNearTwo(double x)
    {
        ReadOnlySpan<double> series = Coefficients.LogGammaNearTwo;
        double sum = 0;
        for (int k = series.Length - 1; k >= 0; k--)
            sum = sum * x + series[k];
        return x * (1 - Euler + x * sum);
    }
}
