using Hazardry;

namespace Coverage;

/// <summary>
/// The models and plans that are studied. Each plan is set to give about a stated number of failures.
/// </summary>
internal static class Designs
{
    public static readonly FamilyDistribution[] Models =
    [
        new Weibull(2, 100),
        new Lognormal(4.5, 0.5),
        new Gamma(3, 0.03),
        new GeneralizedExponential(3, 0.02),
    ];
    public static readonly string[] Kinds = ["Type-I", "Type-II", "progressive", "unified"];
    public static readonly int[] Failures = [3, 5, 10, 30];

    public static int Units(int failures) => failures < 20 ? 20 : 50;

    public static CensoringPlan Plan(string kind, Distribution model, int failures)
    {
        int units = Units(failures);
        double share = (double)failures / units;
        return kind switch
        {
            "Type-I" => CensoringPlan.TypeI(model.Quantile(share)),
            "Type-II" => CensoringPlan.TypeII(failures),
            "progressive" => CensoringPlan.Progressive([
                .. Enumerable.Range(0, failures).Select(j => (units - failures + j) / failures),
            ]),
            _ => CensoringPlan.Unified(
                (2 * failures + 2) / 3,
                failures + 1,
                model.Quantile(0.7 * share),
                model.Quantile(1.2 * share)
            ),
        };
    }
}
