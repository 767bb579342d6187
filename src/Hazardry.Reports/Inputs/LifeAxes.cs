namespace Hazardry.Reports;

/// <summary>The axes that plots of life data share.</summary>
internal static class LifeAxes
{
    public static string AgeLabel(string? unit, string what = "Age") => unit is null ? what : $"{what} ({unit})";

    public static string RateLabel(string? unit, string what = "Failure rate") =>
        unit is null ? what : $"{what} (1/{unit})";

    /// <summary>An axis that covers the lives: logarithmic, unless the family is on the whole line.</summary>
    public static Scale LifeScale(string label, bool isPositive, IEnumerable<double> lives) =>
        isPositive ? Scale.Log(label, lives) : Scale.Linear(label, lives, padding: 0.04);

    /// <summary>Reaches zero only if the curves come near it, so that a few failures in a fleet stay visible.</summary>
    public static Scale SurvivalScale(double lowest) =>
        Scale.Linear("Fraction surviving", [lowest < 0.3 ? 0 : lowest, 1]);

    /// <summary>A linear axis over the data, from zero unless the data lies far from it.</summary>
    public static Scale AgeScale(LifeData data, string? unit)
    {
        double first = data.EarliestTime;
        if (data.IsTruncated)
            first = Math.Min(first, data.Rows.Min(row => row.Entry ?? data.EarliestTime));
        bool startsNearZero = first >= 0 && first < 0.4 * data.LatestTime;
        return Scale.Linear(AgeLabel(unit), [startsNearZero ? 0 : first, data.LatestTime], padding: 0.04);
    }
}
