using Hazardry;

namespace Coverage;

/// <summary>How often the test of fit, at the 5% level, rejects the true model.</summary>
internal static class RejectionTable
{
    private const int Units = 40;

    public static void Print(int replicates)
    {
        Weibull life = new(2, 100);
        Console.WriteLine("\n| plan | rejected (%), plan given | rejected (%), plan not given |\n|---|---|---|");
        foreach (
            string text in (string[])
                [
                    "complete",
                    "type2:r=12",
                    "type1:time=60",
                    "progressive:1*20",
                    "inspection:40@0.1,70@0.1,100@0.1,130,160",
                ]
        )
        {
            CensoringPlan plan = CensoringPlan.Parse(text);
            Console.WriteLine($"| `{text}` | {Rejected(plan, plan)} | {Rejected(plan, null)} |");
        }

        string Rejected(CensoringPlan run, CensoringPlan? stated)
        {
            bool[] verdicts =
            [
                .. Enumerable
                    .Range(0, replicates)
                    .AsParallel()
                    .Select(seed =>
                        (Seed: seed, Fit: Weibull.Fit(run.Sample(life, Units, seed).Data, new() { Threads = 1 }))
                    )
                    .Where(test => test.Fit.Converged)
                    .Select(test =>
                        test.Fit.GoodnessOfFit(
                            new()
                            {
                                Plan = stated,
                                Resamples = 99,
                                Seed = test.Seed,
                            }
                        ).PValue <= 0.05
                    ),
            ];
            double share = (double)verdicts.Count(rejected => rejected) / verdicts.Length;
            return $"{100 * share:F1} ± {100 * Math.Sqrt(share * (1 - share) / verdicts.Length):F1}";
        }
    }
}
