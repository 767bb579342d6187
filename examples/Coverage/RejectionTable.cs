using Hazardry;

namespace Coverage;

/// <summary>
/// How often the test of fit, at the 5% level, rejects a Weibull: when that is true, and when lives are lognormal.
/// </summary>
internal static class RejectionTable
{
    private static readonly Weibull TrueLife = new(2, 100);
    private static readonly Lognormal OtherLife = new(4.4, 0.55);
    private static readonly string[] Plans =
    [
        "complete",
        "type2:r=12",
        "type1:time=60",
        "progressive:1*20",
        "inspection:40@0.1,70@0.1,100@0.1,130,160",
    ];

    public static void Print(int replicates)
    {
        IEnumerable<Recording> planned = Plans.SelectMany(plan =>
            new[] { Recordings.Under(plan, 40, isStated: true), Recordings.Under(plan, 40, isStated: false) }
        );
        Console.WriteLine(
            "\n| data | units | true model rejected (%) | warned (%) | wrong model rejected (%) "
                + "|\n|---|---|---|---|---|"
        );
        foreach (Recording recording in planned.Concat(Recordings.All))
        {
            GoodnessOfFit[] ofTruth = Test(recording, TrueLife, replicates);
            GoodnessOfFit[] ofOther = Test(recording, OtherLife, replicates / 10);
            double warned = 100.0 * ofTruth.Count(test => test.Concern is not null) / ofTruth.Length;
            Console.WriteLine($"| {recording.Name} | {Rejected(ofTruth):F1} | {warned:F0} | {Rejected(ofOther):F0} |");
        }
    }

    private static double Rejected(GoodnessOfFit[] tests) =>
        100.0 * tests.Count(test => test.PValue <= 0.05) / tests.Length;

    private static GoodnessOfFit[] Test(Recording recording, Distribution life, int replicates) =>
        [
            .. Enumerable
                .Range(0, replicates)
                .AsParallel()
                .Select(seed => (Seed: seed, Fit: Weibull.Fit(recording.Draw(life, seed), new() { Threads = 1 })))
                .Where(test => test.Fit.Converged)
                .Select(test =>
                    test.Fit.GoodnessOfFit(
                        new()
                        {
                            Plan = recording.StatedPlan,
                            Resamples = 39,
                            Seed = test.Seed,
                        }
                    )
                ),
        ];
}
