using Hazardry;
using static Papers.Page;

namespace Papers;

/// <summary>Wang, Wang and Wang: Type-II hybrid censoring.</summary>
internal static class Wang
{
    public static void Run()
    {
        Heading("Wang 4.1: ten normal values, r = 7, T = 1");
        Example(
            "normal-ten",
            CensoringPlan.HybridII(7, 1),
            [
                "0.1044, 0.9474",
                "11.1416, 0, 22.2833",
                "0.4582, 1.6279, 5.9955",
                "10.6348, -1.6279, 16.2878",
                "0.0951, 0.0095, 0.0623",
            ]
        );

        Heading("Wang 4.2: log strength of carbon fibres, complete");
        Fit<Normal> complete = Normal.Fit(Data("carbon-fibres-log"));
        Compare("mu, sigma", "1.0985, 0.1975", Parameters(complete));

        Heading("Wang 4.2, scheme 1: r = 40, T = 1.2");
        Example(
            "carbon-fibres-log",
            CensoringPlan.HybridII(40, 1.2),
            [
                "1.0004, 0.1996",
                "1580.719, 0, 3161.438",
                "244.3802, 384.2217, 810.3629",
                "1336.34, -384.222, 2351.08",
                "0.0008, 0.0001, 0.0004",
            ]
        );

        Heading("Wang 4.2, scheme 2: r = 40, T = 1");
        Example(
            "carbon-fibres-log",
            CensoringPlan.HybridII(40, 1),
            [
                "1.1014, 0.2007",
                "1563.785, 0, 3127.570",
                "278.3359, 436.9655, 921.1398",
                "1285.45, -436.966, 2206.43",
                "0.0008, 0.0002, 0.0005",
            ]
        );
    }

    private static void Example(string file, CensoringPlan plan, string[] printed)
    {
        Fit<Normal> fit = Normal.Fit(plan.Apply(Data(file)).Data, Em());
        InformationBudget information = fit.Information();
        Compare("mu, sigma", printed[0], Parameters(fit));
        Compare("complete information", printed[1], information.Complete!);
        Compare("missing information", printed[2], information.Missing!);
        Compare("observed information", printed[3], information.Observed);
        Compare("covariance", printed[4], fit.Covariance);
    }
}
