namespace Hazardry.Files;

/// <summary>
/// Codes the labels of a column in order of appearance, without regard to case, and counts their cells.
/// </summary>
internal sealed class LabelTally
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codes = new Dictionary<string, int>(
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<int> cellCounts = [];
    private int lastCode = -1;

    /// <summary>Each label as it was first written, at the place that is its code.</summary>
    public string[] Labels { get; private set; } = [];

    /// <summary>The line of the last cell counted.</summary>
    public int LastLine { get; private set; }

    /// <summary>The label of the last cell, if no other cell has it.</summary>
    public string? LoneLastLabel => lastCode >= 0 && cellCounts[lastCode] == 1 ? Labels[lastCode] : null;

    public bool MostLabelsAreNumbers => 2 * NumberCodes.Count() > Labels.Length;

    public bool MostCellsAreNumbers => 2 * NumberCodes.Sum(code => cellCounts[code]) > cellCounts.Sum();

    private IEnumerable<int> NumberCodes =>
        Enumerable.Range(0, Labels.Length).Where(code => NumberText.IsNumber(Labels[code]));

    public bool TryFind(ReadOnlySpan<char> label, out int code) => codes.TryGetValue(label, out code);

    /// <summary>Gives a new label its code.</summary>
    public int Add(string label)
    {
        int code = Labels.Length;
        codes.Dictionary.Add(label, code);
        Labels = [.. Labels, label];
        cellCounts.Add(0);
        return code;
    }

    public void Count(int code, int line)
    {
        cellCounts[code]++;
        lastCode = code;
        LastLine = line;
    }
}
