namespace Hazardry.Reports;

/// <summary>Demonstration tests as readable blocks.</summary>
internal static class DemonstrationBlocks
{
    public static IEnumerable<Block> All(DemonstrationResult result)
    {
        string assumed = result.Tests.All(test => test.TestTime == result.Age)
            ? "nothing of the life distribution, as the test runs to that age"
            : $"a Weibull life with shape {Show.Brief(result.Shape)}";
        yield return new Facts([("To show", result.Claim), ("Assuming", assumed)]);

        bool hasModel = !double.IsNaN(result.Tests[0].ProbabilityOfPassing);
        GridColumn<DemonstrationTest>[] columns =
        [
            new("failures allowed", test => $"{test.AllowedFailures}"),
            new("units", test => Show.Whole(test.Units)),
            new("test time", test => Figures.Rounded(test.TestTime, 5)),
            new("chance that the model passes", test => Figures.Percent(test.ProbabilityOfPassing), hasModel),
        ];
        yield return Grid.Of(result.Tests, columns) with
        {
            TextColumns = 0,
        };
    }
}
