namespace Hazardry.Files;

/// <summary>A column as its header and first rows show it.</summary>
internal sealed class Column
{
    private bool? holdsStatusWords;

    public Column(int index, string? header, string[] firstCells, bool codingIsStated = false)
    {
        Index = index;
        Header = header;
        Key = HeaderWords.Key(header ?? "");
        Values = Array.FindAll(firstCells, cell => cell.Length > 0);
        HasGaps = Values.Length < firstCells.Length;
        Meaning = header is null ? Meaning.None : HeaderWords.Of(Key);

        // A bare unit in brackets is no row number, and lifelines' E is a status only over codes.
        if ((Key == "" && header?.Any(c => c is '(' or '[') == true) || (Key == "e" && !StatusWords.AreCodes(Values)))
            Meaning = Meaning.None;

        // A test's frequency in hertz is no count, and a file that spells out its own coding overrules what a header usually means.
        if (
            Is(Meaning.Count)
            && HeaderWords.UnitOf(header!) is { } unit
            && HeaderWords.Key(unit) is "hz" or "khz" or "rpm" or "cpm" or "1s" or "1min"
        )
        {
            Meaning = Meaning.None;
        }

        if (Is(Meaning.Status) && (codingIsStated || HeaderWords.StatesCoding(header!)))
            Meaning = Meaning.EitherFlag;
    }

    public int Index { get; }

    /// <summary>Null in a file with no header.</summary>
    public string? Header { get; }

    public string Key { get; }

    public Meaning Meaning { get; }

    /// <summary>The cells that are not empty among the first rows.</summary>
    public string[] Values { get; }

    /// <summary>Whether any of the first rows leaves it empty.</summary>
    public bool HasGaps { get; }

    /// <summary>Whether most values are numbers, so that a typing error does not hide the column.</summary>
    public bool HoldsNumbers =>
        Values.Length > 0 && 2 * Values.Count(value => NumberText.LooksNumeric(value)) >= Values.Length;

    public bool HoldsStatusWords => holdsStatusWords ??= StatusWords.AreMostlyWords(Values);

    /// <summary>Whether the values count up by one, as row numbers do.</summary>
    public bool CountsUp =>
        Values.Length > 2
        && long.TryParse(Values[0], out long first)
        && first is 0 or 1
        && Values.Index().All(cell => long.TryParse(cell.Item, out long value) && value == first + cell.Index);

    /// <summary>A sentence that lists the columns by number.</summary>
    public static string Listing(Column[] columns) =>
        $"The columns are {Quote.List(columns.Select(column => $"{column.Index + 1} {(column.Header is null ? $"(starting {Quote.Text(column.Values.FirstOrDefault())})" : Quote.Text(column.Header))}"))}.";

    /// <summary>The error for this column's cell on a line.</summary>
    public InvalidInputException Error(Table table, int line, string message) =>
        new($"{table.Name}, line {line}, {this}: {message}");

    public bool Is(Meaning meaning) => (Meaning & meaning) != 0;

    /// <summary>The column as messages name it.</summary>
    public override string ToString() =>
        string.IsNullOrEmpty(Header) ? $"column {Index + 1}" : $"column {Quote.Text(Header)}";
}

/// <summary>Users' text inside a message.</summary>
internal static class Quote
{
    private const int Longest = 60;

    public static string Text(ReadOnlySpan<char> text) =>
        text.Length <= Longest ? $"'{text}'" : $"'{text[..Longest]}...'";

    /// <summary>The first few of some items, with the number left out.</summary>
    public static string List(IEnumerable<string> items, int most = 15)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most} more" : "");
    }
}
