namespace Hazardry;

/// <summary>
/// A covariate as the data has settled it. Its <em>value</em> is the column's number, or for a factor the place of the
/// level in <see cref="Levels"/>.
/// </summary>
/// <param name="Name">The column's whole header.</param>
/// <param name="Relation">Never <see cref="Relation.Auto"/>.</param>
internal sealed record Variable(string Name, Relation Relation)
{
    private const int MostLevelsListed = 8;

    public string[] Aliases { get; init; } = [];

    /// <summary>A factor's levels, in sorted order.</summary>
    public string[] Levels { get; init; } = [];

    /// <summary>The place of the level that has no term.</summary>
    public int Baseline { get; init; }

    /// <summary>The least value in the data.</summary>
    public double Lowest { get; init; }

    /// <summary>The greatest value in the data.</summary>
    public double Highest { get; init; }

    public bool IsFactor => Relation == Relation.Factor;

    public bool IsOutside(double value) => !IsFactor && (value < Lowest || value > Highest);

    public int TermCount => IsFactor ? Levels.Length - 1 : 1;

    /// <summary>The level that one of a factor's terms stands for.</summary>
    public int LevelOf(int term) => term < Baseline ? term : term + 1;

    public string TermName(int term) => IsFactor ? $"{Name}={Levels[LevelOf(term)]}" : Name;

    public bool AnswersTo(string name) =>
        Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        || Aliases.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Writes one of its terms for each value.</summary>
    public void Fill(int term, ReadOnlySpan<Vec> values, Span<Vec> x)
    {
        Relation relation = Relation;
        Vec level = new(LevelOf(term));
        for (int i = 0; i < x.Length; i++)
        {
            x[i] =
                relation == Relation.Factor
                    ? Lanes.Select(Vector.Equals(values[i], level), Vec.One, Vec.Zero)
                    : relation.Apply(values[i]);
        }
    }

    /// <summary>The value that a user's text stands for.</summary>
    /// <exception cref="InvalidInputException">It stands for none that the model can take.</exception>
    public double ValueOf(string text)
    {
        if (IsFactor)
            return PlaceOf(text);
        if (Condition.NumberIn(text) is not double number)
            throw new InvalidInputException($"'{Name}' cannot be '{text}'. Give a number, with a point for decimals.");
        return Relation.Allows(number) ? number : throw OutOfRange(number, row: null);
    }

    public InvalidInputException OutOfRange(double value, int? row) =>
        new(
            $"'{Name}' is {Show.Exact(value)}, and the relation {Relation.Word()} needs a value {Relation.Rule()}. "
                + "Correct it, or choose another relation.",
            row
        );

    private int PlaceOf(string level)
    {
        int place = Array.FindIndex(Levels, known => known.Equals(level, StringComparison.OrdinalIgnoreCase));
        if (place < 0 && Condition.NumberIn(level) is double number)
            place = Array.IndexOf(Levels, Show.Exact(number));
        if (place >= 0)
            return place;

        string listed =
            string.Join(", ", Levels.Take(MostLevelsListed)) + (Levels.Length > MostLevelsListed ? ", ..." : "");
        throw new InvalidInputException($"'{level}' is not a level of '{Name}' in the data. Choose one of {listed}.");
    }
}
