using Hazardry;

namespace Coverage;

/// <summary>
/// A Weibull-Arrhenius test at three temperatures, stopped at a fixed time: how often each 95% interval holds the B10
/// life at use, and how often each test at the 5% level rejects what is true.
/// </summary>
internal static class AcceleratedTable
{
    private const double Stop = 1000;
    private const double UseCelsius = 55;
    private const int IntervalResamples = 999;
    private const int TestResamples = 99;

    /// <summary>The units at each temperature in the smallest test, of which six are expected to fail.</summary>
    private static readonly (double Celsius, int Units)[] Levels = [(85, 8), (105, 4), (125, 3)];

    private static readonly int[] Multiples = [1, 2, 5];
    private static readonly IntervalMethod[] Methods =
    [
        IntervalMethod.Wald,
        IntervalMethod.Likelihood,
        IntervalMethod.Bootstrap,
        IntervalMethod.Calibrated,
    ];
    private static readonly RegressionTerms Terms = RegressionTerms.Of("degC:arrhenius");
    private static readonly Quantity LifeAtUse = Quantity.Quantile(0.1).At(Condition.Parse($"degC={UseCelsius}"));

    public static void Print(int replicates)
    {
        Console.WriteLine(
            "\n| units | failures | no estimate | Wald | likelihood | bootstrap | calibrated | "
                + "one shape | the relation |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (int multiple in Multiples)
        {
            Random random = new(multiple);
            LifeData[] tests = [.. Enumerable.Range(0, replicates).Select(_ => Draw(multiple, random))];
            Outcome?[] all = [.. tests.AsParallel().Select(Analyse)];
            Outcome[] fitted = [.. all.OfType<Outcome>()];
            double failures = Levels.Sum(level => multiple * level.Units * LifeAt(level.Celsius).Cdf(Stop));
            string[] cells =
            [
                $"{multiple * Levels.Sum(level => level.Units)}",
                $"{failures:F1}",
                Percent(all.Select(outcome => outcome is null)),
                .. Methods.Select((_, method) => Percent(fitted.Select(outcome => outcome.Covers[method]))),
                Rejected(fitted.Select(outcome => outcome.Tests.CommonShape)),
                Rejected(fitted.Select(outcome => outcome.Tests.Relation)),
            ];
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    /// <summary>Shape 2, an activation energy of 0.45 eV, and a scale of 1,200 at 105 °C.</summary>
    private static Weibull LifeAt(double celsius) =>
        new(2, 1200 * Math.Exp(0.45 * 11604.518 * (1 / (celsius + 273.15) - 1 / (105 + 273.15))));

    private static LifeData Draw(int multiple, Random random)
    {
        double[] temperatures =
        [
            .. Levels.SelectMany(level => Enumerable.Repeat(level.Celsius, multiple * level.Units)),
        ];
        IEnumerable<Observation> rows = temperatures
            .Select(celsius => LifeAt(celsius).Sample(random))
            .Select(life => life <= Stop ? Observation.FailedAt(life) : Observation.Survived(Stop));
        return LifeData.FromRows(rows).WithCovariate("degC", temperatures);
    }

    private static Outcome? Analyse(LifeData data, int seed)
    {
        RegressionFit fit = Weibull.Regress(data, Terms, new() { Threads = 1 });
        if (!fit.Converged)
            return null;

        ResamplingOptions resampling = new() { Resamples = IntervalResamples, Seed = seed };
        double truth = LifeAt(UseCelsius).Quantile(0.1);
        IEnumerable<Estimate> intervals = Methods.Select(method =>
            fit.Estimates([LifeAtUse], new() { Method = method, Resampling = resampling })[0]
        );
        return new(
            [.. intervals.Select(life => life.Lower <= truth && truth <= life.Upper)],
            fit.Tests(resampling with { Resamples = TestResamples })
        );
    }

    /// <summary>
    /// By the chi-square p-value, and then by the one to judge by, among the tests that could be made.
    /// </summary>
    private static string Rejected(IEnumerable<HypothesisTest?> tests)
    {
        HypothesisTest[] made = [.. tests.OfType<HypothesisTest>()];
        string plain = Percent(made.Select(test => test.PValue <= 0.05));
        return $"{plain}, {Percent(made.Select(test => (test.CalibratedPValue ?? test.PValue) <= 0.05))}";
    }

    private static string Percent(IEnumerable<bool> events) => $"{events.Average(happened => happened ? 100.0 : 0):F1}";

    private sealed record Outcome(bool[] Covers, RegressionTests Tests);
}
