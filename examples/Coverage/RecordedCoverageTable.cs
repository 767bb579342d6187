using Hazardry;

namespace Coverage;

/// <summary>How often 95% intervals hold the truth when resamples have to infer how the data was observed.</summary>
internal static class RecordedCoverageTable
{
    private static readonly Weibull Life = new(2, 100);
    private static readonly Quantity[] Quantities = [Quantity.Quantile(0.1), Quantity.Parameter("shape")];
    private static readonly double[] Truths = [Life.Quantile(0.1), Life.Shape];
    private static readonly IntervalMethod[] Methods =
    [
        IntervalMethod.Likelihood,
        IntervalMethod.Calibrated,
        IntervalMethod.Bootstrap,
    ];
    private static readonly string[] Studied =
    [
        "rounded to 10 | 40",
        "rounded to 25 | 200",
        "rounded to 50 | 200",
        "rounded up to 25 | 200",
        "rounded to 10, `type2:r=50`, plan given | 100",
        "grouped to 100, exact later | 100",
        "two schedules | 40",
        "left-censored at 40 or 90 | 60",
    ];

    public static void Print(int replicates)
    {
        Console.WriteLine(
            "\nCoverage (%): likelihood / calibrated / bootstrap.\n\n| data | units | B10 life | "
                + "shape |\n|---|---|---|---|"
        );
        IEnumerable<Recording> recordings = Recordings.All.Where(recording => Studied.Contains(recording.Name));
        foreach (Recording recording in recordings.Append(Recordings.Under("progressive:1*20", 40, isStated: false)))
        {
            double[][] byMethod = Array.ConvertAll(Methods, method => Coverages(recording, method, replicates));
            IEnumerable<string> cells = Truths.Select(
                (_, i) => string.Join(" / ", byMethod.Select(percents => $"{percents[i]:F1}"))
            );
            Console.WriteLine($"| {recording.Name} | {string.Join(" | ", cells)} |");
        }
    }

    private static double[] Coverages(Recording recording, IntervalMethod method, int replicates)
    {
        IReadOnlyList<Estimate>[] results = [.. Enumerable.Range(0, replicates).AsParallel().Select(Estimates)];
        return [.. Truths.Select((truth, i) => 100.0 * results.Count(result => Holds(result[i], truth)) / replicates)];

        IReadOnlyList<Estimate> Estimates(int seed)
        {
            Fit fit = Weibull.Fit(recording.Draw(Life, seed), new() { Threads = 1 });
            return fit.Estimates(
                Quantities,
                new()
                {
                    Method = method,
                    Resampling = new()
                    {
                        Plan = recording.StatedPlan,
                        Resamples = 199,
                        Seed = seed,
                    },
                }
            );
        }
    }

    private static bool Holds(Estimate estimate, double truth) => estimate.Lower <= truth && truth <= estimate.Upper;
}
