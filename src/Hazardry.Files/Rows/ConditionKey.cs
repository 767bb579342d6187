namespace Hazardry.Files;

/// <summary>A value of each covariate, as a key: its number, or the code of its label.</summary>
internal readonly record struct ConditionKey(double[] Values)
{
    public bool Equals(ConditionKey other) => Values.AsSpan().SequenceEqual(other.Values);

    public override int GetHashCode()
    {
        HashCode hash = new();
        foreach (double value in Values)
            hash.Add(value);
        return hash.ToHashCode();
    }
}
