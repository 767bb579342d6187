namespace Hazardry.Files;

/// <summary>A pass over rows that are already in memory.</summary>
internal sealed class ListCursor(List<TextRow> rows) : RowCursor
{
    private int current = -1;

    public override ReadOnlySpan<char> this[int column] => rows[current][column];

    public override bool MoveNext()
    {
        if (current + 1 == rows.Count)
            return false;

        current++;
        Line = rows[current].Line;
        Count = rows[current].Cells.Length;
        return true;
    }

    public override void Dispose() { }
}
