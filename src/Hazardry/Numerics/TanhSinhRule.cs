namespace Hazardry;

/// <summary>
/// The tanh-sinh quadrature rule on (0, 1). It takes expectations in the probability scale, where a quantile function
/// is singular at both ends, and this rule converges regardless.
/// </summary>
internal sealed class TanhSinhRule
{
    // The outermost nodes lie within 1e-19 of the ends.
    private const double HalfRange = 10.0 / 3;

    private TanhSinhRule(int nodes)
    {
        Points = new double[nodes];
        LogRests = new double[nodes];
        Weights = new double[nodes];
        double spacing = 2 * HalfRange / nodes;
        for (int i = 0; i < nodes; i++)
        {
            double t = (i + 0.5) * spacing - HalfRange;
            double odds = Math.Exp(Math.PI * Math.Sinh(t));
            Points[i] = odds / (1 + odds);
            LogRests[i] = -Lanes.Log1P(odds);
            Weights[i] = spacing * Math.PI * Math.Cosh(t) * Points[i] / (1 + odds);
        }
    }

    /// <summary>For inner loops. Node counts are multiples of 16, so that they fill vectors of any width.</summary>
    public static TanhSinhRule Standard { get; } = new(80);

    /// <summary>For integrals that are taken once.</summary>
    public static TanhSinhRule Fine { get; } = new(320);

    public double[] Points { get; }

    /// <summary>ln(1 − point), which the points themselves cannot give near 1.</summary>
    public double[] LogRests { get; }

    public double[] Weights { get; }

    public int Length => Points.Length;
}
