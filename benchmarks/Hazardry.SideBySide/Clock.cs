using System.Diagnostics;

namespace Hazardry.Benchmarks;

internal static class Clock
{
    /// <summary>Seconds a call, once the JIT has settled: the median of seven batches.</summary>
    public static double Warm<T>(Func<T> work, double warmUp = 1.5)
    {
        Batch(work, warmUp);
        return Median(7, () => Batch(work, warmUp / 15));
    }

    public static double Median(int runs, Func<double> measure) =>
        Enumerable.Range(0, runs).Select(_ => measure()).Order().ElementAt(runs / 2);

    public static string Show(double seconds)
    {
        (double value, string unit) =
            seconds >= 1 ? (seconds, "s")
            : seconds >= 1e-3 ? (seconds * 1e3, "ms")
            : (seconds * 1e6, "µs");
        return $"{value.ToString(value >= 100 ? "F0" : value >= 10 ? "F1" : "F2", null)} {unit}";
    }

    private static double Batch<T>(Func<T> work, double seconds)
    {
        Stopwatch watch = Stopwatch.StartNew();
        long calls = 0;

        // Calls come in growing runs, so that reading the clock is no part of a microsecond fit.
        for (int run = 1; watch.Elapsed.TotalSeconds < seconds; run += run / 4 + 1)
        {
            for (int i = 0; i < run; i++)
                _ = work();
            calls += run;
        }

        return watch.Elapsed.TotalSeconds / calls;
    }
}
