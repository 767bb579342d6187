using System.Globalization;

namespace Hazardry.Files;

/// <summary>A place such as B7: a line from 1 and a column from 0.</summary>
internal readonly record struct CellAddress(int Line, int Column)
{
    private const int Alphabet = 26;

    /// <exception cref="FormatException">The text names no cell.</exception>
    public static CellAddress Parse(ReadOnlySpan<char> text)
    {
        int letters = 0;
        int number = 0;
        for (; letters < text.Length && char.IsAsciiLetter(text[letters]); letters++)
            number = checked(Alphabet * number + (char.ToUpperInvariant(text[letters]) - 'A' + 1));
        if (letters == 0)
            throw new FormatException();
        return new(int.Parse(text[letters..], NumberStyles.None, CultureInfo.InvariantCulture), number - 1);
    }

    /// <summary>A column's name, as a spreadsheet shows it.</summary>
    public static string Letters(int column) =>
        column < 0 ? "" : Letters(column / Alphabet - 1) + (char)('A' + column % Alphabet);

    public override string ToString() => Letters(Column) + Show.Exact(Line);
}

/// <summary>A rectangle of cells such as B3:B5, from its top left to its bottom right.</summary>
internal readonly record struct CellRange(CellAddress First, CellAddress Last)
{
    public static CellRange Parse(string text)
    {
        string[] corners = text.Replace("$", "", StringComparison.Ordinal).Split(':');
        return new(CellAddress.Parse(corners[0]), CellAddress.Parse(corners[^1]));
    }

    public override string ToString() => $"{First}:{Last}";
}
