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

    /// <summary>The finding in plain words; null if there is no test.</summary>
    public string? Sentence
    {
        get
        {
            if (Outcome.Test is not { } test)
                return null;
            if (test.BestPValue > Significant)
                return $"At the 5% level, the data does not show that {Difference}.";

            string finding = $"At the 5% level, {Difference}.";
            return Caution is null ? finding : $"{finding} {Caution}";
        }
    }
}
