namespace Hazardry;

/// <summary>Parses a model such as <c>weibull:shape=2,scale=100</c>.</summary>
internal static class ModelText
{
    public static Distribution Parse(string text)
    {
        Notation notation = new("model", text);
        Family family = Family.Parse(notation.Name);
        string example = $"{family.Name}:{string.Join(',', family.ParameterNames.Select(name => $"{name}=2"))}";
        return family.Create(Array.ConvertAll(notation.Values(example, [.. family.ParameterNames]), notation.Number));
    }
}
