using BenchmarkDotNet.Attributes;

namespace Hazardry.Benchmarks;

/// <summary>
/// Every interval of the command's default table, from 19,999 resamples of 50 units stopped at the 30th failure.
/// </summary>
public class IntervalBenchmarks
{
    private static readonly CensoringPlan Plan = CensoringPlan.TypeII(30);

    private readonly Fit weibull = Weibull.Fit(Plan.Sample(Workloads.Life, 50).Data);
    private readonly Fit gamma = Gamma.Fit(Plan.Sample(new Gamma(3, 0.03), 50).Data);

    [Benchmark]
    public IReadOnlyList<Estimate> CalibratedWeibull() => Calibrated(weibull);

    [Benchmark]
    public IReadOnlyList<Estimate> CalibratedGamma() => Calibrated(gamma);

    private static IReadOnlyList<Estimate> Calibrated(Fit fit) =>
        fit.Estimates(
            [
                .. fit.ParameterNames.Select(Quantity.Parameter),
                Quantity.Mean,
                Quantity.Quantile(0.01),
                Quantity.Quantile(0.1),
                Quantity.Quantile(0.5),
            ],
            new()
            {
                Method = IntervalMethod.Calibrated,
                Resampling = new() { Plan = Plan },
            }
        );
}
