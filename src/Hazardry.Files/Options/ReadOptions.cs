namespace Hazardry.Files;

/// <summary>
/// Overrides for what the reader would otherwise work out. A column is given by its header or by its number from 1.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The column of times.</summary>
    public string? Time { get; init; }

    /// <summary>The status column, or <c>none</c> to say that there is none.</summary>
    public string? Status { get; init; }

    /// <summary>The column with the number of units in each row.</summary>
    public string? Count { get; init; }

    /// <summary>The column of lower ends.</summary>
    public string? Lower { get; init; }

    /// <summary>The column of upper ends.</summary>
    public string? Upper { get; init; }

    /// <summary>The column of entry ages, for left truncation. An age of 0 means none.</summary>
    public string? Entry { get; init; }

    /// <summary>The status values that are failures. Every other value is a suspension.</summary>
    public IReadOnlyList<string>? Failed { get; init; }

    /// <summary>The sheet of a workbook, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The character between cells. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark, a point or a comma; the other is then a thousands separator.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The name of the text's encoding, such as <c>windows-1251</c>, or the number of its code page.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether the caller has said that every row is a failure.</summary>
    internal bool DeniesStatus => "none".Equals(Status, StringComparison.OrdinalIgnoreCase);
}
