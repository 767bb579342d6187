namespace Hazardry.Files;

/// <summary>Bounds on a file, far above real use, that keep a wrong file from exhausting memory.</summary>
internal static class Limits
{
    public const int Rows = 50_000_000;
    public const int LineLength = 1 << 20;

    /// <summary>The most failures that a progressive plan can list.</summary>
    public const int PlanLength = 100_000;
}
