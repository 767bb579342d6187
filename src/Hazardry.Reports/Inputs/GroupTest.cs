namespace Hazardry.Reports;

/// <summary>A test between groups, as results put it.</summary>
/// <param name="Member">Its name in JSON.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Difference">What it looks for, as a clause such as "the groups differ in shape".</param>
/// <param name="Outcome">The test, or why there is none.</param>
/// <param name="Caution">A sentence to add if the test finds a difference.</param>
internal sealed record GroupTest(
    string Member,
    string Label,
    string Difference,
    TestOutcome Outcome,
    string? Caution = null
)
{
    private const double Significant = 0.05;

    private bool FindsDifference => Outcome.Test?.BestPValue <= Significant;

    private string Finding =>
        FindsDifference
            ? $"At the 5% level, {Difference}."
            : $"At the 5% level, the data does not show that {Difference}.";

    /// <summary>What the tests found, in plain words, and then each caution once.</summary>
    public static string[] Sentences(IReadOnlyList<GroupTest> tests)
    {
        GroupTest[] made = [.. tests.Where(test => test.Outcome.Test is not null)];
        IEnumerable<string?> cautions = made.Where(test => test.FindsDifference).Select(test => test.Caution);
        return [.. made.Select(test => test.Finding), .. cautions.OfType<string>().Distinct()];
    }
}
