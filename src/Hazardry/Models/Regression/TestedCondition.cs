namespace Hazardry;

/// <summary>One of the distinct conditions in a regression's data.</summary>
public sealed class TestedCondition
{
    private TestedCondition(Condition condition, LifeData data, List<int> rows)
    {
        Condition = condition;
        Data = data;
        Rows = rows;
    }

    /// <summary>The value of each covariate.</summary>
    public Condition Condition { get; }

    /// <summary>The rows that were tested there.</summary>
    public LifeData Data { get; }

    /// <summary>Where they stand in the whole data.</summary>
    internal List<int> Rows { get; }

    /// <summary>The condition and its units.</summary>
    public override string ToString() => $"{Condition}: {Data}";

    /// <summary>Every condition, sorted by covariate; null if there are more than so many.</summary>
    internal static TestedCondition[]? AllOf(Design design, int most)
    {
        if (ConditionRows.Of(design, most) is not { } groups)
            return null;

        Observation[] all = [.. design.Data.Rows];
        return Array.ConvertAll(groups, rows => new TestedCondition(
            design.ConditionAt(rows[0]),
            LifeData.FromRows(rows.Select(row => all[row])),
            rows
        ));
    }
}
