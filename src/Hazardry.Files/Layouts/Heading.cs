namespace Hazardry.Files;

/// <summary>Where a table's data starts, and its columns. Titles above the header are passed over, but never a row that looks like data.</summary>
internal sealed record Heading(Column[] Columns, int? HeaderLine, int FirstDataLine)
{
    private const int PreviewRows = 300;
    private const int RowsToFirstValue = 5;

    public static Heading Find(Table table)
    {
        List<TextRow> rows = Preview(table);
        if (rows.Count == 0)
            throw table.Error("The file is empty. Give a table with one row for each unit or group of units.");

        int? at = HeaderAt(rows);
        TextRow? header = at is int index ? rows[index] : null;
        List<TextRow> data =
        [
            .. at is null
                ? rows.SkipWhile(row => IsComment(row) || !(HasValue(row) || row.Cells.All(IsGap)))
                : rows.Skip(at.Value + 1).SkipWhile(row => IsComment(row) || IsUnitsOrRule(row)),
        ];
        if (data.Count == 0)
        {
            throw table.Error(
                header is null ? "There is no data: no cell holds a number." : "There is no data under the header."
            );
        }

        int firstLine = data[0].Line;
        data = data.Exists(row => !IsComment(row)) ? data.FindAll(row => !IsComment(row)) : data;
        int width = data.Max(row => row.Cells.Length);
        string[]? names = header is null ? null : Names(table, header, data, width);

        // Where the delimiter can also stand inside a number, a cell beyond the header is a fault rather than a note.
        width =
            names is null ? width
            : table.Delimiter is ',' or ' ' ? names.Length
            : Math.Max(width, names.Length);
        bool codingIsStated = rows.Exists(row =>
            row.Line < firstLine && row != header && HeaderWords.StatesCoding(string.Join(' ', row.Cells))
        );
        return new(
            [
                .. Enumerable
                    .Range(0, width)
                    .Select(i => new Column(
                        i,
                        names is null ? null : names.ElementAtOrDefault(i) ?? "",
                        [.. data.Select(row => row[i])],
                        codingIsStated
                    )),
            ],
            header?.Line,
            firstLine
        );
    }

    /// <summary>Whether a first cell starts a comment, as opposed to being a spreadsheet's #N/A or ####.</summary>
    public static bool StartsComment(ReadOnlySpan<char> cell) =>
        cell is ['#', ..]
            ? (cell is not ("#N/A" or [.., '!' or '?']) || cell.Contains(' '))
                && (cell.Length is < 4 or > 20 || cell.ContainsAnyExcept('#'))
            : cell is ['/', '/', ..];

    private static List<TextRow> Preview(Table table)
    {
        List<TextRow> rows = [];
        using RowCursor cursor = table.Open();
        for (
            int cells = 0;
            rows.Count < PreviewRows && cells < 50 * Limits.Columns && cursor.MoveNext();
            cells += cursor.Count
        )
        {
            rows.Add(
                cursor.Count <= Limits.Columns
                    ? cursor.Snapshot()
                    : throw table.Error(
                        cursor.Line,
                        $"The row has more than {Show.Count(Limits.Columns, "cell")}, the limit. Put the data in columns, one unit a row."
                    )
            );
        }

        return rows;
    }

    private static bool IsComment(TextRow row) =>
        StartsComment(row[0]) && !(row[0] is ['#', >= '0' and <= '9', ..] && row.Cells.Length > 1);

    /// <summary>A number, or a date or a mistyped number, which must be reported rather than taken for a header.</summary>
    private static bool IsValue(string cell) =>
        NumberText.LooksNumeric(cell) || (cell is [>= '0' and <= '9', ..] && cell.Count(char.IsLetter) <= 2);

    /// <summary>What stands in a cell in place of a number.</summary>
    private static bool IsGap(string cell) =>
        cell.Length > 0 && (NumberText.IsOpenEnd(cell, upper: false) || (cell[0] == '#' && !StartsComment(cell)));

    private static bool HasValue(TextRow row) => row.Cells.Any(IsValue);

    private static bool IsUnitsOrRule(TextRow row) =>
        row.Cells.All(cell =>
            cell is "" or ['(' or '[', .., ')' or ']'] or "h"
            || HeaderWords.IsUnit(cell)
            || (cell.Length + row.Cells.Length > 2 && cell.All(c => c is '-' or '=' or ':'))
        );

    /// <summary>The row with the most known headers that has values soon below it and no data above it; of equals, the last.</summary>
    private static int? HeaderAt(List<TextRow> rows)
    {
        // pandas heads an unnamed series with a zero.
        if (rows is [{ Cells: ["", "0"] }, { Cells: ["0", _] }, ..])
            return 0;

        int? best = null;
        double bestScore = double.NegativeInfinity;
        for (int i = 0; i < rows.Count; i++)
        {
            TextRow row = rows[i];
            if (row.Cells.Count(IsValue) * 2 >= row.Cells.Length && !IsComment(row))
                continue;

            int known = row.Cells.Count(cell =>
                HeaderWords.Of(HeaderWords.Key(cell)) is not (Meaning.None or Meaning.Index)
            );
            TextRow? below = rows.Skip(i + 1)
                .Where(next => !IsComment(next))
                .Take(RowsToFirstValue)
                .FirstOrDefault(HasValue);
            if (
                below is null
                    ? known == 0 || best is not null || rows.Take(i).Any(HasValue)
                    : !CouldHead(row, known, below)
            )
            {
                continue;
            }

            if (below is not null && rows.Take(i).Any(above => IsDataLike(above, below)))
                break;

            // Straight under a header, a row of units or a text with digits in it is a faulty first row, not a better header.
            double score = known - (IsComment(row) ? 0.5 : 0);
            bool follows =
                best == i - 1
                && (
                    IsUnitsOrRule(row)
                        ? rows[i - 1].Cells.Length >= row.Cells.Length && bestScore > 0
                        : known == 0
                            && (bestScore > 0 || (row[0].Any(char.IsDigit) && !row[0].AsSpan().ContainsAny("([")))
                );
            if (score >= bestScore && !follows)
            {
                best = i;
                bestScore = score;
            }
        }

        return best;
    }

    private static bool CouldHead(TextRow row, int known, TextRow below)
    {
        bool isTitle = row.Cells.Count(cell => cell.Length > 0) == 1 && row.Cells.Length == 1 && below.Cells.Length > 1;
        bool isFaultyData =
            (known < 2 && HasValue(row))
            || (known == 0 && row.Cells.Any(cell => IsGap(cell) || StatusWords.OfWord(cell) != Status.Unknown))
            || (
                row[Array.FindIndex(below.Cells, IsValue)] is { } over
                && (over.Length == 0 || NumberText.IsMissing(over))
                && below.Cells.Count(IsValue) == 1
            );
        return !isTitle && !isFaultyData && !(IsComment(row) && known == 0) && !(known == 0 && IsUnitsOrRule(row));
    }

    /// <summary>Whether a row above a would-be header is data like that below it, and not a label with its value.</summary>
    private static bool IsDataLike(TextRow row, TextRow data)
    {
        int column = Array.FindIndex(data.Cells, IsValue);
        return !IsComment(row)
            && IsValue(row[column])
            && row.Cells.Length >= Math.Min(2, data.Cells.Length)
            && (
                column == 0
                || row.Cells.Length > 2
                || row[0].Length == 0
                || row[0].Any(char.IsDigit)
                || StatusWords.OfWord(row[0]) != Status.Unknown
            );
    }

    private static string[] Names(Table table, TextRow header, List<TextRow> data, int width)
    {
        List<string> names = [.. header.Cells];
        if (table.Delimiter == ' ')
            JoinWords(names, width);

        // R and pandas write no header over their row numbers.
        if (names.Count == width - 1 && new Column(0, null, [.. data.Select(row => row[0])]).CountsUp)
            names.Insert(0, "");
        return [.. names];
    }

    /// <summary>Between spaces, a header of several words has come apart: rejoin units in brackets, then known phrases.</summary>
    private static void JoinWords(List<string> words, int width)
    {
        if (words.Count > width && words[0] == "#")
            words.RemoveAt(0);
        for (int i = 1; i < words.Count && words.Count > width; i++)
        {
            if (
                words[i] is ['(' or '[', ..]
                || (words[i - 1].AsSpan().ContainsAny("([") && !words[i - 1].AsSpan().ContainsAny(")]"))
            )
            {
                Join(--i, 2);
            }
        }

        for (int length = 4; length >= 2; length--)
        {
            for (int i = 0; i + length <= words.Count && words.Count - length + 1 >= width; i++)
            {
                if (HeaderWords.Of(HeaderWords.Key(string.Concat(words.GetRange(i, length)))) != Meaning.None)
                    Join(i, length);
            }
        }

        void Join(int start, int length)
        {
            words[start] = string.Join(' ', words.GetRange(start, length));
            words.RemoveRange(start + 1, length - 1);
        }
    }
}
