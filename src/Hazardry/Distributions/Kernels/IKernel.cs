namespace Hazardry;

/// <summary>Which side of a point a probability lies on.</summary>
internal enum Tail
{
    Lower,
    Upper,
}

/// <summary>
/// A family's formulas over vector lanes. The argument x is a point on the family's <see cref="Axis"/>, on which every
/// family has a location m; s is the logarithm of its other parameter. Densities and hazards are per unit of x.
/// </summary>
internal interface IKernel<TSelf>
    where TSelf : struct, IKernel<TSelf>
{
    static abstract TSelf At(double m, double s);

    LaneJet LogDensity(Vec x);

    LaneJet LogSurvival(Vec x);

    LaneJet LogCdf(Vec x);

    /// <summary>
    /// Separate from density and survival because far in the tail their logarithms cancel to nothing.
    /// </summary>
    LaneJet LogHazard(Vec x);

    /// <summary>The point whose tail has the given log probability.</summary>
    Vec Quantile(Vec logProbability, Tail tail);
}
