namespace Hazardry;

/// <summary>
/// Parses a model such as <c>weibull:shape=2,scale=100</c>, or a mixture of weighted ones separated by semicolons.
/// </summary>
internal static class ModelText
{
    public static Distribution Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.Split(';');
        if (parts.Length > 1)
            return new Mixture([.. parts.Select(part => Component(new("model", part), weighted: true))]);

        Notation notation = new("model", text);
        (double weight, FamilyDistribution only) = Component(
            notation,
            notation.Items.Any(item => item.StartsWith("weight", StringComparison.OrdinalIgnoreCase))
        );
        return weight == 1
            ? only
            : throw notation.Error(
                "has a weight, but a mixture needs other components, whose weights bring the total to 1."
            );
    }

    private static (double Weight, FamilyDistribution Distribution) Component(Notation notation, bool weighted)
    {
        Family family = Family.Parse(notation.Name);
        string example =
            $"{family.Name}:{string.Join(',', family.ParameterNames.Select(name => $"{name}=2"))}{(weighted ? ",weight=0.3" : "")}";
        double[] values = Array.ConvertAll(
            notation.Values(example, weighted ? [.. family.ParameterNames, "weight"] : [.. family.ParameterNames]),
            notation.Number
        );
        return (weighted ? values[^1] : 1, family.Create(values.AsSpan(0, family.ParameterNames.Count)));
    }
}
