namespace Hazardry.Files;

/// <summary>Bounds on a file, far above real use, that keep a wrong file from exhausting memory or time.</summary>
internal static class Limits
{
    public const int Lines = 50_000_000;
    public const int LineLength = 1 << 20;
    public const int Columns = 20_000;
    public const int Groups = 100_000;
    public const long WorkbookBytes = 1L << 30;

    /// <summary>The most failures that a progressive plan can list.</summary>
    public const int PlanLength = 100_000;

    public static string LongLine =>
        $"The line is longer than {Show.Count(LineLength, "character")}, the limit. Give a table with one row of data a line.";
}
