using Hazardry;
using static Papers.Page;

namespace Papers;

/// <summary>Tian, Tian and Chen: a mixture of generalized exponentials on grouped data.</summary>
internal static class Tian
{
    private static readonly Mixture Printed = new(
        (0.2504, new GeneralizedExponential(0.8532, 0.7499)),
        (0.7496, new GeneralizedExponential(1.0451, 0.0869))
    );

    /// <summary>
    /// Tables 1 and 2: units, then the mean and the standard deviation of p, shape 1, rate 1, shape 2 and rate 2.
    /// </summary>
    private static readonly (int Units, double[] Mean, double[] Sd)[] Tables =
    [
        (40, [0.3536, 0.8743, 0.0723, 0.4663, 0.0056], [0.0843, 0.1758, 0.0230, 0.0922, 0.0018]),
        (80, [0.4091, 0.8025, 0.0691, 0.4462, 0.0039], [0.0415, 0.0696, 0.0079, 0.0559, 6.0594e-4]),
        (120, [0.4125, 0.7995, 0.0688, 0.4479, 0.0038], [0.0285, 0.0542, 0.0061, 0.0294, 3.1630e-4]),
        (200, [0.4124, 0.7979, 0.0686, 0.4480, 0.0038], [0.0223, 0.0416, 0.0047, 0.0230, 2.3354e-4]),
        (500, [0.4123, 0.7966, 0.0680, 0.4478, 0.0039], [0.0140, 0.0263, 0.0029, 0.0145, 1.4653e-4]),
    ];

    public static void Run()
    {
        LifeData angina = Data("angina-as-printed");
        MixtureFit fit = GeneralizedExponential.FitMixture(angina, 2);
        Heading("Tian section 5: angina, table 3 as printed");
        Compare("p", "0.2504", fit.Distribution.Weights[0]);
        Compare("shapes", "0.8532, 1.0451", fit.Distribution.Components.Select(component => component.Parameters[0]));
        Compare("rates", "0.7499, 0.0869", fit.Distribution.Components.Select(component => component.Parameters[1]));
        Compare("log-likelihood there", $"{Printed.LogLikelihood(angina):G6} (computed)", fit.LogLikelihood);
        Compare("that of one component", "", fit.SingleFamily.LogLikelihood);
        Quantities(fit.Distribution);

        Heading("Tian section 5: the printed model, evaluated");
        Quantities(Printed);

        Heading("Tian section 5: with the 30 who outlived year 15");
        MixtureFit whole = GeneralizedExponential.FitMixture(Data("angina"), 2);
        Compare("maximum, and a ridge", "", whole.LogLikelihood, whole.LogLikelihood + whole.HigherRidge);
        Simulate();
    }

    private static void Quantities(Distribution model)
    {
        Compare("mean life", "9.1770", model.Mean);
        Compare("survival at 5", "0.5026", model.Survival(5));
        Compare("hazard at 1, 2, 5", "0.1739, 0.1305, 0.0912", model.Hazard(1), model.Hazard(2), model.Hazard(5));
        Compare(
            "residual life at 1, 5, 10",
            "10.3724, 11.5283, 11.5717",
            model.MeanResidualLife(1),
            model.MeanResidualLife(5),
            model.MeanResidualLife(10)
        );
    }

    private static void Simulate()
    {
        const int Replicates = 500;
        Mixture truth = new(
            (0.4, new GeneralizedExponential(0.8, 0.06)),
            (0.6, new GeneralizedExponential(0.5, 0.004))
        );
        CensoringPlan plan = CensoringPlan.Parse("inspection:10@0.2,50@0.4,100@0.6,200@0.8,300");
        foreach ((int units, double[] mean, double[] sd) in Tables)
        {
            StudyResult result = Study.Run(
                truth,
                plan,
                new()
                {
                    Units = units,
                    Replicates = Replicates,
                    Quantities = [.. new[] { 10.0, 50, 100, 200, 300 }.Select(Quantity.Survival)],
                }
            );
            Heading(
                $"Tian tables 1 and 2, n = {units}: of {Replicates} replicates, {result.FailedFits} had no "
                    + $"estimate and {result.Parameters[0].MissingIntervals} no standard errors"
            );
            Row("", ["true", "printed mean", "mean", "printed sd", "sd"]);
            foreach (
                (int i, EstimatorSummary row) in result
                    .Parameters.Where(row => row.Quantity.Name != "weight2")
                    .Concat(result.Quantities)
                    .Index()
            )
            {
                Row(
                    row.Quantity.ToString(),
                    [
                        $"{row.True:G4}",
                        i < 5 ? $"{mean[i]}" : "",
                        $"{row.Mean.Value:G4}",
                        i < 5 ? $"{sd[i]}" : "",
                        $"{row.StandardDeviation.Value:G3}",
                    ]
                );
            }
        }
    }
}
