namespace Hazardry;

/// <summary>
/// A distribution with no parameters, from which <see cref="LocationScaleKernel{T}"/> makes a family.
/// </summary>
internal interface IStandardDistribution
{
    static abstract LaneCurve LogDensity(Vec z);

    static abstract LaneCurve LogSurvival(Vec z);

    static abstract LaneCurve LogCdf(Vec z);

    static abstract LaneCurve LogHazard(Vec z);

    static abstract Vec Quantile(Vec logProbability, Tail tail);
}
