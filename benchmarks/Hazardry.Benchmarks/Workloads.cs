namespace Hazardry.Benchmarks;

/// <summary>Seeded data sets for the benchmarks.</summary>
internal static class Workloads
{
    public static readonly Weibull Life = new(2, 100);

    /// <summary>Censors 40% of <see cref="Life"/>, each unit at an age of its own.</summary>
    public static readonly Weibull Censoring = new(2, 100 * Math.Sqrt(1.5));

    /// <summary>Early failures and wear-out.</summary>
    public static readonly Mixture TwoWeibulls = new((0.3, new Weibull(0.9, 15)), (0.7, new Weibull(4, 100)));

    public static LifeData Example(string name) =>
        Files.LifeDataFile.Read(Path.Combine(AppContext.BaseDirectory, $"{name}.csv")).Data;

    public static LifeData RandomlyCensored(Distribution life, Distribution censoring, int units, int seed = 1)
    {
        Random random = new(seed);
        return LifeData.FromRows(
            Enumerable
                .Range(0, units)
                .Select(_ =>
                {
                    double failure = life.Sample(random),
                        exit = censoring.Sample(random);
                    return failure <= exit ? Observation.FailedAt(failure) : Observation.Survived(exit);
                })
        );
    }
}
