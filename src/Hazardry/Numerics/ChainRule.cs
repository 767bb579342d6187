namespace Hazardry;

/// <summary>Carries a gradient and a Hessian through a function, in place.</summary>
internal static class ChainRule
{
    /// <summary>From f and its derivatives, ln |f| and its derivatives.</summary>
    public static double LogOfMagnitude(double value, Span<double> gradient, Span<double> hessian)
    {
        int n = gradient.Length;
        for (int i = 0; i < n; i++)
            gradient[i] /= value;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                hessian[i * n + j] = hessian[i * n + j] / value - gradient[i] * gradient[j];
        }

        return Math.Log(Math.Abs(value));
    }

    /// <summary>From f and its derivatives, e^f and its derivatives.</summary>
    public static double Exp(double value, Span<double> gradient, Span<double> hessian)
    {
        int n = gradient.Length;
        double exp = Math.Exp(value);
        for (int i = 0; i < n * n; i++)
            hessian[i] = exp * (hessian[i] + gradient[i / n] * gradient[i % n]);
        for (int i = 0; i < n; i++)
            gradient[i] *= exp;
        return exp;
    }
}
