namespace Hazardry.Benchmarks;

/// <summary>Seeded data sets for the benchmarks.</summary>
internal static class Workloads
{
    public static readonly Weibull Life = new(2, 100);

    /// <summary>Censors 40% of <see cref="Life"/>, each unit at an age of its own.</summary>
    public static readonly Weibull Censoring = new(2, 100 * Math.Sqrt(1.5));

    public static LifeData RandomlyCensored(Distribution life, Distribution censoring, int units, int seed = 1)
    {
        Random random = new(seed);
        return LifeData.FromRows(Enumerable.Range(0, units).Select(_ =>
        {
            double failure = life.Sample(random), exit = censoring.Sample(random);
            return failure <= exit ? Observation.FailedAt(failure) : Observation.Survived(exit);
        }));
    }
}
