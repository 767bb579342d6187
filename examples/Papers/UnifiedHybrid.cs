using Hazardry;
using static Papers.Page;

namespace Papers;

/// <summary>
/// J. Statist. Res. Iran 8 (2011), 215–228: the generalized exponential under unified hybrid censoring.
/// </summary>
internal static class UnifiedHybrid
{
    private static readonly IntervalOptions Symmetric = new() { Method = IntervalMethod.WaldLinear };

    private static readonly (
        CensoringPlan Plan,
        double Shape,
        double Rate,
        string ShapeInterval,
        string RateInterval
    )[] Table7 =
    [
        (CensoringPlan.Unified(10, 14, 80, 100), 3.3795, 0.0239, "1.106, 5.653", "0.0131, 0.0347"),
        (CensoringPlan.Unified(10, 17, 80, 100), 4.0249, 0.0271, "1.331, 6.719", "0.0162, 0.0380"),
        (CensoringPlan.Unified(10, 19, 80, 100), 4.2837, 0.0282, "1.439, 7.129", "0.0174, 0.0391"),
        (CensoringPlan.Unified(13, 18, 65, 100), 4.3425, 0.0285, "1.449, 7.236", "0.0176, 0.0395"),
        (CensoringPlan.Unified(13, 21, 65, 95), 3.9359, 0.0266, "1.315, 6.557", "0.0159, 0.0374"),
        (CensoringPlan.Unified(19, 22, 65, 85), 4.6243, 0.0297, "1.563, 7.686", "0.0188, 0.0406"),
    ];

    public static void Run()
    {
        LifeData bearings = Data("ball-bearings");
        Heading("Unified hybrid 4.2: ball bearings, complete");
        Compare("shape, rate", "5.278, 0.0323", Parameters(GeneralizedExponential.Fit(bearings)));

        foreach ((CensoringPlan plan, double shape, double rate, string shapeInterval, string rateInterval) in Table7)
        {
            TestRecord test = plan.Apply(bearings);
            Fit<GeneralizedExponential> fit = GeneralizedExponential.Fit(test.Data, Em());
            Heading($"Unified hybrid table 7: {plan}, case {test.UnifiedCase}, stopped at {test.StopTime}");
            Compare("shape, rate", $"{shape}, {rate}", Parameters(fit));
            Compare(
                "log-likelihood there",
                $"{new GeneralizedExponential(shape, rate).LogLikelihood(test.Data):G6} (computed)",
                fit.LogLikelihood
            );
            Compare(
                "95% interval, shape",
                shapeInterval,
                fit.Parameter("shape", Symmetric).Lower,
                fit.Parameter("shape", Symmetric).Upper
            );
            Compare(
                "95% interval, rate",
                rateInterval,
                fit.Parameter("rate", Symmetric).Lower,
                fit.Parameter("rate", Symmetric).Upper
            );
        }

        Heading(
            "Unified hybrid tables 1 to 6: shape 7, rate 0.05, 50 units; printed / Hazardry, 10,000 replicates each"
        );
        Row(
            "",
            [
                "mean shape",
                "mean rate",
                "MSE shape",
                "MSE rate x 10^4",
                "coverage shape",
                "coverage rate",
                "no estimate",
            ]
        );
        StudyOptions options = new()
        {
            Units = 50,
            Fit = new() { Covariance = CovarianceMethod.MissingInformation },
            Intervals = Symmetric,
        };
        foreach ((CensoringPlan plan, double[] printed) in PublishedStudy("unified-study"))
        {
            StudyResult result = Study.Run(new GeneralizedExponential(7, 0.05), plan, options);
            (EstimatorSummary shape, EstimatorSummary rate) = (result.Parameters[0], result.Parameters[1]);
            Row(
                plan.ToString(),
                [
                    $"{printed[0]:F3} / {shape.Mean.Value:F3}",
                    $"{printed[1]:F4} / {rate.Mean.Value:F4}",
                    $"{printed[2]:F2} / {shape.MeanSquaredError.Value:F2}",
                    $"{1e4 * printed[3]:F2} / {1e4 * rate.MeanSquaredError.Value:F2}",
                    $"{printed[4]:F3} / {shape.Coverage.Value:F3}",
                    $"{printed[5]:F3} / {rate.Coverage.Value:F3}",
                    $"{result.FailedFits}",
                ]
            );
        }
    }
}
