namespace Hazardry;

/// <summary>Items to be drawn in proportion to their weights.</summary>
internal sealed class WeightedChoice<T>
{
    private readonly List<T> items = [];
    private readonly List<double> runningWeights = [];

    public double TotalWeight => items.Count == 0 ? 0 : runningWeights[^1];

    public void Add(T item, double weight)
    {
        runningWeights.Add(TotalWeight + weight);
        items.Add(item);
    }

    public T Draw(ref RandomStream random)
    {
        if (items.Count == 1)
            return items[0];

        int found = runningWeights.BinarySearch(random.NextUniform() * TotalWeight);
        return items[found >= 0 ? found : ~found];
    }
}
