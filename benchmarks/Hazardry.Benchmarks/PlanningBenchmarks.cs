using BenchmarkDotNet.Attributes;

namespace Hazardry.Benchmarks;

public class PlanningBenchmarks
{
    private readonly PlanCriterion criterion = PlanCriterion.Determinant;

    [Benchmark]
    public RemovalSearch BestPlanForFiftyUnitsAndTenFailures() =>
        Planner.BestRemovals(Workloads.Life, 50, 10, criterion);
}
