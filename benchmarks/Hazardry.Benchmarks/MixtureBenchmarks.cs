using BenchmarkDotNet.Attributes;

namespace Hazardry.Benchmarks;

public class MixtureBenchmarks
{
    private readonly LifeData angina = Workloads.Example("angina");
    private readonly LifeData tenThousand = Workloads.RandomlyCensored(
        Workloads.TwoWeibulls,
        Workloads.Censoring,
        10_000
    );

    [Benchmark]
    public MixtureFit SearchOfTheAnginaTable() => GeneralizedExponential.FitMixture(angina, 2);

    [Benchmark]
    public MixtureFit SearchForTwoWeibullsInTenThousandUnits() => Weibull.FitMixture(tenThousand, 2);
}
