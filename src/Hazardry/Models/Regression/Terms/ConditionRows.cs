namespace Hazardry;

/// <summary>Sorts the rows of a design by the condition that each was tested at.</summary>
internal sealed class ConditionRows(CovariateColumn[] columns) : IEqualityComparer<int>, IComparer<int>
{
    /// <summary>The rows of each distinct condition, sorted by column; null if there are more than so many.</summary>
    public static List<int>[]? Of(Design design, int most)
    {
        ConditionRows comparer = new(design.Columns);
        Dictionary<int, List<int>> byFirstRow = new(comparer);
        for (int row = 0; row < design.Data.RowCount; row++)
        {
            if (!byFirstRow.TryGetValue(row, out List<int>? rows))
                byFirstRow.Add(row, rows = []);
            if (byFirstRow.Count > most)
                return null;
            rows.Add(row);
        }
        return [.. byFirstRow.Values.OrderBy(rows => rows[0], comparer)];
    }

    public bool Equals(int x, int y)
    {
        foreach (CovariateColumn column in columns)
        {
            if (column.KeyAt(x) != column.KeyAt(y))
                return false;
        }
        return true;
    }

    public int GetHashCode(int obj)
    {
        HashCode hash = default;
        foreach (CovariateColumn column in columns)
            hash.Add(column.KeyAt(obj));
        return hash.ToHashCode();
    }

    public int Compare(int x, int y) =>
        columns.Select(column => column.CompareRows(x, y)).FirstOrDefault(order => order != 0);
}
