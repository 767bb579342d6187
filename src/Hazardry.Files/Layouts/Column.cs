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
        Cells = firstCells;
        Values = Array.FindAll(firstCells, cell => cell.Length > 0);
        HasGaps = Values.Length < firstCells.Length;
        Role = header is null ? ColumnRole.None : RoleUnder(header, codingIsStated);
        if (header is not null && Role == ColumnRole.None)
        {
            Role = TranslatedRole(header, codingIsStated);
            IsTranslated = Role != ColumnRole.None;
        }
    }

    /// <summary>The position from 0.</summary>
    public int Index { get; }

    /// <summary>The position from 1, as messages and options give it.</summary>
    public int Number => Index + 1;

    /// <summary>Null in a file with no header.</summary>
    public string? Header { get; }

    /// <summary>The header as <see cref="HeaderWords.Key"/> spells it.</summary>
    public string Key { get; }

    /// <summary>Every part that the header says the column could play.</summary>
    public ColumnRole Role { get; }

    /// <summary>Whether the role comes from a header in another language than English.</summary>
    public bool IsTranslated { get; }

    /// <summary>Its cell in each of the first rows.</summary>
    public string[] Cells { get; }

    /// <summary>Whether every value is a whole number that could count units.</summary>
    public bool HoldsWholeNumbers => HasValues && Values.All(value => ValueShape.Whole(value) is not null);

    /// <summary>The cells that are not empty among the first rows.</summary>
    public string[] Values { get; }

    public bool HasValues => Values.Length > 0;

    /// <summary>Whether any of the first rows leaves it empty.</summary>
    public bool HasGaps { get; }

    /// <summary>Whether most values are numbers, so that a typing error does not hide the column.</summary>
    public bool HoldsNumbers => HasValues && 2 * Values.Count(value => NumberText.LooksNumeric(value)) >= Values.Length;

    public bool HoldsStatusWords
    {
        get
        {
            holdsStatusWords ??= StatusWords.AreMostlyWords(Values);
            return holdsStatusWords.Value;
        }
    }

    public bool HoldsStatusCodes => StatusWords.AreCodes(Values);

    /// <summary>Whether it holds just two words or two codes, as a status would.</summary>
    public bool IsTwoValued
    {
        get
        {
            bool repeatsTwoValues = Values.Length > 2 && Values.Distinct().Count() == 2;
            return repeatsTwoValues && (!HoldsNumbers || HoldsStatusCodes);
        }
    }

    /// <summary>Whether the values count up by one, as row numbers do.</summary>
    public bool CountsUp => Values.Length > 2 && (CountsUpFrom(0) || CountsUpFrom(1));

    /// <summary>A sentence that lists the columns by number.</summary>
    public static string Listing(Column[] columns) =>
        $"The columns are {Quote.List(columns.Select(column => column.ListEntry()))}.";

    /// <summary>The error for this column's cell on a line.</summary>
    public InvalidInputException Error(Table table, int line, Message message) =>
        new(message.At(table.Name, line, (Number, ToString())));

    /// <summary>Whether the header allows any of the roles.</summary>
    public bool Is(ColumnRole roles) => (Role & roles) != 0;

    /// <summary>Whether the header contains any of the stems.</summary>
    public bool Mentions(params string[] stems) => stems.Any(stem => Key.Contains(stem, StringComparison.Ordinal));

    /// <summary>The column as messages name it.</summary>
    public override string ToString() =>
        string.IsNullOrEmpty(Header) ? $"column {Number}" : $"column {Quote.Text(Header)}";

    private static bool HasRateUnit(string header) =>
        HeaderWords.UnitOf(header) is { } unit && HeaderVocabulary.RateUnits.Contains(HeaderWords.Key(unit));

    private ColumnRole RoleUnder(string header, bool codingIsStated)
    {
        // A bare unit in brackets is no row number.
        if (Key == "" && header.AsSpan().ContainsAny("(["))
            return ColumnRole.None;

        // lifelines' E is a status only over codes.
        if (Key == "e" && !HoldsStatusCodes)
            return ColumnRole.None;

        // A test's frequency in hertz is no count.
        ColumnRole usual = HeaderWords.RoleOf(Key);
        if (usual.HasFlag(ColumnRole.Count) && HasRateUnit(header))
            return ColumnRole.None;

        // A file that spells out its own coding overrules what a header usually means.
        bool isStatus = (usual & ColumnRole.Status) != 0;
        bool hasOwnCoding = codingIsStated || HeaderWords.StatesCoding(header);
        return isStatus && hasOwnCoding ? ColumnRole.OneIsAmbiguous : usual;
    }

    /// <summary>The same word can mean two things: "nombre" is a number in French and a name in Spanish.</summary>
    private ColumnRole TranslatedRole(string header, bool codingIsStated)
    {
        ColumnRole role = HeaderWords.TranslatedRoleOf(Key);
        bool valuesAgree = role switch
        {
            ColumnRole.None => false,
            ColumnRole.Time => HoldsNumbers,
            ColumnRole.Count => HoldsWholeNumbers && !HasGaps && !HasRateUnit(header),
            _ => HoldsStatusCodes || HoldsStatusWords,
        };
        if (!valuesAgree)
            return ColumnRole.None;

        bool hasOwnCoding = codingIsStated || HeaderWords.StatesCoding(header);
        return role == ColumnRole.OneIsFailure && hasOwnCoding ? ColumnRole.OneIsAmbiguous : role;
    }

    private bool CountsUpFrom(long first) =>
        Values.Index().All(cell => long.TryParse(cell.Item, out long value) && value == first + cell.Index);

    private string ListEntry() =>
        Header is null
            ? $"{Number} (starting {Quote.Text(Values.FirstOrDefault())})"
            : $"{Number} {Quote.Text(Header)}";
}
