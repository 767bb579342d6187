namespace Hazardry.Files;

/// <summary>What the cells of a column look like, whatever its header says and whichever decimal mark it has.</summary>
internal static class ValueShape
{
    /// <summary>A text of this many words is a remark, and not the name of a state.</summary>
    private const int WordsInNote = 3;

    private const int ShortestSerial = 4;

    /// <summary>The number in a cell, without any censoring sign; null if it holds none.</summary>
    public static double? Number(string cell)
    {
        ReadOnlySpan<char> bare = NumberText.WithoutCensoringSign(cell, out _);
        return NumberParser.TryParse(bare, '.', out double value) || NumberParser.TryParse(bare, ',', out value)
            ? value
            : null;
    }

    /// <summary>
    /// The whole number from zero up that a cell holds under either decimal mark; null if it holds none.
    /// </summary>
    public static double? Whole(string cell)
    {
        foreach (char mark in ".,")
        {
            if (NumberParser.TryParse(cell, mark, out double value) && value >= 0 && double.IsInteger(value))
                return value;
        }

        return null;
    }

    public static bool IsBlank(string cell) => cell.Length == 0 || NumberText.IsMissing(cell);

    /// <summary>
    /// Whether two columns could be the ends of intervals: the first never above the second, and somewhere below.
    /// </summary>
    public static bool Precedes(string[] first, string[] second)
    {
        bool isEverBelow = false;
        foreach ((string early, string late) in first.Zip(second))
        {
            double? from = NumberText.IsOpenEnd(early, upper: false) ? double.NegativeInfinity : Number(early);
            double? to = NumberText.IsOpenEnd(late, upper: true) ? double.PositiveInfinity : Number(late);
            if (!(from <= to))
                return false;
            isEverBelow |= from < to;
        }

        return isEverBelow;
    }

    /// <summary>
    /// Whether whole numbers only tell the rows apart: a run with no gap, or long numbers of one length that lie close.
    /// </summary>
    public static bool AreSerialNumbers(string[] cells)
    {
        if (
            cells.Length < 3
            || !cells.All(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit))
            || !AreDistinct(cells)
        )
        {
            return false;
        }

        double[] numbers = [.. cells.Select(cell => Number(cell) ?? double.NaN)];
        double span = numbers.Max() - numbers.Min();

        // A few small counts can happen to be 3, 1, 2, so a short run must be in order, and start at 0 or 1 or be
        // large.
        bool isInOrder = numbers.SequenceEqual(numbers.Order());
        bool isRun = span == cells.Length - 1 && (cells.Length >= 8 || (isInOrder && numbers[0] is <= 1 or >= 100));
        bool haveOneLength = cells.All(cell => cell.Length == cells[0].Length);
        bool arePadded = haveOneLength && cells[0].Length > 1 && cells.Any(cell => cell[0] == '0');
        bool areLongAndClose = haveOneLength && cells[0].Length >= ShortestSerial && span < numbers.Min() / 10;
        return isRun || arePadded || areLongAndClose;
    }

    /// <summary>Whether texts name or describe their rows, and sort them into no classes.</summary>
    public static bool AreNamesOrNotes(string[] cells)
    {
        bool areNotes = cells.All(cell => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length >= WordsInNote);
        bool areNumberedNames = cells.All(cell => cell.Any(char.IsDigit));
        bool areTooManyForStates = cells.Length >= 8 && AreDistinct(cells);
        return areNotes || areNumberedNames || areTooManyForStates;
    }

    private static bool AreDistinct(string[] cells) => cells.Distinct().Count() == cells.Length;
}
