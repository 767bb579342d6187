namespace Hazardry.Files;

/// <summary>A header in two rows, such as "Hours" over "lower" and "upper", or "Number" over "failed".</summary>
internal static class TwoRowHeader
{
    /// <summary>
    /// Joins the header at a position with the row above or below it, if that gives some column a meaning that it
    /// lacked. Returns the header, and the position of its last row.
    /// </summary>
    public static (TextRow Header, int LastRow) At(List<TextRow> rows, int position)
    {
        TextRow found = rows[position];
        if (position + 2 < rows.Count && Join(found, rows[position + 1], found) is { } downward)
            return (downward, position + 1);
        if (position > 0 && Join(rows[position - 1], found, found) is { } upward)
            return (upward, position);
        return (found, position);
    }

    private static TextRow? Join(TextRow top, TextRow bottom, TextRow found)
    {
        bool areAdjacentWords = bottom.Line == top.Line + 1 && IsWords(top) && IsWords(bottom);
        if (!areAdjacentWords || RowShape.IsUnitsOrRule(bottom))
            return null;

        string[] names = new string[Math.Max(top.Cells.Length, bottom.Cells.Length)];
        string spanning = "";
        bool gainsMeaning = false;
        for (int i = 0; i < names.Length; i++)
        {
            // A cell that spans several columns is written in the first of them.
            spanning = top[i].Length > 0 ? top[i] : spanning;
            names[i] = NameOf(top[i], spanning, bottom[i], found[i]);
            gainsMeaning |= HeaderWords.IsKnown(names[i]) && RoleOf(names[i]) != RoleOf(found[i]);
        }

        return gainsMeaning ? new(top.Line, names) : null;
    }

    private static string NameOf(string top, string spanning, string bottom, string found)
    {
        if (bottom.Length == 0 || top == bottom)
            return top;

        string joined = $"{spanning} {bottom}".Trim();
        if (HeaderWords.IsKnown(joined))
            return joined;
        return found.Length == 0 || HeaderWords.IsKnown(bottom) ? bottom : found;
    }

    private static ColumnRole RoleOf(string header) => HeaderWords.RoleOf(HeaderWords.Key(header));

    private static bool IsWords(TextRow row) =>
        row.Cells.Length > 1
        && !RowShape.IsComment(row)
        && !row.Cells.Any(cell => RowShape.IsValue(cell) || RowShape.IsPlaceholder(cell));
}
