using Hazardry;
using static Papers.Page;

namespace Papers;

/// <summary>
/// Ng, Chan and Balakrishnan (2002): progressive censoring. Matrices are given as their three distinct entries.
/// </summary>
internal static class Ng
{
    public static void Run()
    {
        Heading("Ng 5.3: a progressively censored normal sample");
        Example(
            "normal",
            "normal-progressive",
            Em(("mu", -0.89620), ("sigma", 0.96127)),
            [
                "-0.10071, 1.14316",
                "12.24340, 0, 24.48681",
                "3.47011, 4.81360, 12.04041",
                "8.77330, -4.81360, 12.44640",
                "0.14468, 0.05596, 0.10199",
                "27, 4",
            ]
        );

        Heading("Ng 6.3: insulating fluid, extreme value");
        Example(
            "sev",
            "insulating-fluid-log",
            Em(("mu", 1.4127), ("sigma", 0.7912)),
            [
                "2.221960, 1.0263807",
                "18.03585, 7.62528, 32.89163",
                "10.44181, 11.99591, 19.43904",
                "7.59404, -4.37064, 13.45259",
                "0.16197, 0.05262, 0.09143",
                "151, 37",
            ]
        );

        Heading("Ng table 2: printed (1,000 replicates) / Hazardry (10,000)");
        Row("", ["var mu", "var sigma", "covariance", "information: var mu", "var sigma", "covariance"]);
        StudyOptions options = new()
        {
            Fit = new() { Covariance = CovarianceMethod.MissingInformation },
            Intervals = new() { Method = IntervalMethod.WaldLinear },
        };
        foreach ((CensoringPlan plan, double[] printed) in PublishedStudy("ng-table-2"))
        {
            StudyResult result = Study.Run(new SmallestExtremeValue(0, 1), plan, options);
            double[] found =
            [
                .. new[] { result.Covariance, result.MeanEstimatedCovariance }.SelectMany(matrix =>
                    new[] { matrix[0, 0], matrix[1, 1], matrix[0, 1] }
                ),
            ];
            Row($"n={plan.Units} {plan}", printed.Zip(found, (theirs, ours) => $"{theirs:F4} / {ours:F4}"));
        }
    }

    private static void Example(string family, string file, FitOptions options, string[] printed)
    {
        Fit fit = Family.Parse(family).Fit(Data(file), options),
            newton = Family.Parse(family).Fit(Data(file), options with { Method = FitMethod.Newton });
        InformationBudget information = fit.Information();
        Compare("mu, sigma", printed[0], Parameters(fit));
        Compare("complete information", printed[1], information.Complete!);
        Compare("missing information", printed[2], information.Missing!);
        Compare("complete less missing", printed[3], information.CompleteMinusMissing!);
        Compare("covariance", printed[4], fit.Covariance);
        Compare("iterations: EM, Newton", printed[5], fit.Iterations, newton.Iterations);
    }
}
