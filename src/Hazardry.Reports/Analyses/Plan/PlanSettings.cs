namespace Hazardry.Reports;

/// <summary>
/// The options of a <see cref="PlanRequest"/> as messages name them, and the errors of combining them.
/// </summary>
internal static class PlanSettings
{
    public static Setting Precision { get; } = new("PlanRequest.Precision");

    private static Setting Failures { get; } = new("PlanRequest.Failures");

    private static Setting Units { get; } = new("PlanRequest.Units");

    private static Setting Plans { get; } = new("PlanRequest.Plans");

    public static InvalidInputException SearchIsIncomplete() =>
        new($"To search for the best removals, give {Failures} and {Units}.");

    public static InvalidInputException SearchIsConfused() =>
        new($"{Failures} searches the plans for one number of units. Give {Units}, and no {Plans} or {Precision}.");
}
