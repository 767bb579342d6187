namespace Hazardry;

/// <summary>A value for each row of life data: either all numbers, or all labels. It is never changed.</summary>
internal sealed class CovariateColumn
{
    /// <summary>The most levels that a factor may have.</summary>
    public const int MostLevels = 100;

    /// <summary>The column's whole header, which its terms keep.</summary>
    public required string Name { get; init; }

    /// <summary>Other names by which the caller asked for it, such as its number in a file.</summary>
    public string[] Aliases { get; init; } = [];

    /// <summary>Each row's finite number; null in a column of labels.</summary>
    public double[]? Numbers { get; init; }

    /// <summary>The distinct labels, without regard to case, in order of appearance.</summary>
    public string[] Labels { get; init; } = [];

    /// <summary>Each row's place in <see cref="Labels"/>; null in a column of numbers.</summary>
    public int[]? Codes { get; init; }

    [JsonIgnore]
    public int Length => Numbers?.Length ?? Codes?.Length ?? 0;

    public static string TooManyLevels(string name) =>
        $"'{name}' has more than {MostLevels} levels, the limit for a factor. "
        + "If it names each unit, leave it out; if it measures something, give it as numbers with a relation.";

    /// <exception cref="InvalidInputException">A value is not finite.</exception>
    public static CovariateColumn OfNumbers(string name, ReadOnlySpan<double> values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            if (!double.IsFinite(values[row]))
            {
                throw new InvalidInputException(
                    $"'{name}' is {Show.Exact(values[row])}, which is not a finite number. "
                        + $"Correct it or leave the row out.",
                    row
                );
            }
        }
        return new() { Name = name, Numbers = values.ToArray() };
    }

    /// <exception cref="InvalidInputException">A label is empty, or there are too many.</exception>
    public static CovariateColumn OfLabels(string name, IEnumerable<string> values)
    {
        OrderedDictionary<string, int> labels = new(StringComparer.OrdinalIgnoreCase);
        List<int> codes = [];
        foreach (string value in values)
        {
            if (string.IsNullOrWhiteSpace(value))
                throw new InvalidInputException($"'{name}' is empty. Fill it in or leave the row out.", codes.Count);

            string label = value.Trim();
            labels.TryAdd(label, labels.Count);
            if (labels.Count > MostLevels)
                throw new InvalidInputException(TooManyLevels(name), codes.Count);
            codes.Add(labels[label]);
        }
        return new()
        {
            Name = name,
            Labels = [.. labels.Keys],
            Codes = [.. codes],
        };
    }

    public bool AnswersTo(string name) =>
        Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        || Aliases.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A row's number, or the code of its label: equal for rows with equal values.</summary>
    public double KeyAt(int row) => Numbers is null ? Codes![row] : Numbers[row] + 0.0;

    /// <summary>Orders rows by number, or else by label without regard to case.</summary>
    public int CompareRows(int first, int second) =>
        Numbers is null
            ? StringComparer.OrdinalIgnoreCase.Compare(TextAt(first), TextAt(second))
            : Numbers[first].CompareTo(Numbers[second]);

    public string TextAt(int row) => Numbers is null ? Labels[Codes![row]] : Show.Exact(Numbers[row] + 0.0);

    /// <summary>The column with the values of the given rows, in that order.</summary>
    public CovariateColumn Select(IReadOnlyList<int> rows) =>
        new()
        {
            Name = Name,
            Aliases = Aliases,
            Labels = Labels,
            Numbers = Numbers is null ? null : [.. rows.Select(row => Numbers[row])],
            Codes = Codes is null ? null : [.. rows.Select(row => Codes[row])],
        };
}
