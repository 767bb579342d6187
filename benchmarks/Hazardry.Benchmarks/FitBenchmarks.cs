using BenchmarkDotNet.Attributes;

namespace Hazardry.Benchmarks;

public class FitBenchmarks
{
    private readonly LifeData fifty = Workloads.RandomlyCensored(Workloads.Life, Workloads.Censoring, 50);
    private readonly LifeData million = Workloads.RandomlyCensored(Workloads.Life, Workloads.Censoring, 1_000_000);

    [Benchmark]
    public Matrix WeibullOfFiftyUnits() => Weibull.Fit(fifty).Covariance;

    [Benchmark]
    public Matrix WeibullOfAMillionRows() => Weibull.Fit(million).Covariance;
}
