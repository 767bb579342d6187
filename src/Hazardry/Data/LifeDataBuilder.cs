namespace Hazardry;

/// <summary>Collects rows one at a time, without keeping a second copy of them.</summary>
public sealed class LifeDataBuilder
{
    private RowStore store = new();

    /// <summary>Adds a row. One whose count is zero adds nothing.</summary>
    /// <exception cref="InvalidInputException">The counts add up to more than 2^53.</exception>
    public void Add(Observation row) => store.Add(row);

    /// <summary>Hands over the rows collected so far, and starts again empty.</summary>
    /// <exception cref="InvalidInputException">There are no units.</exception>
    public LifeData Build()
    {
        LifeData data = new(store);
        store = new();
        return data;
    }
}
