namespace Hazardry.Files;

/// <summary>Lines up the cells of a header with the columns under it.</summary>
internal static class HeaderNames
{
    private const int MostWordsInPhrase = 4;

    public static string[] Of(Table table, TextRow header, List<TextRow> data)
    {
        int width = data.Max(row => row.Cells.Length);
        List<string> names = [.. header.Cells];

        // Between spaces, a header of several words has come apart.
        if (table.Delimiter == ' ')
        {
            if (names.Count > width && names[0] == "#")
                names.RemoveAt(0);
            RejoinBrackets(names, width);
            RejoinKnownPhrases(names, width);
        }

        // R and pandas write no header over their row numbers.
        if (names.Count == width - 1 && StartsWithRowNumbers(data))
            names.Insert(0, "");
        return [.. names];
    }

    private static bool StartsWithRowNumbers(List<TextRow> data) =>
        new Column(0, null, [.. data.Select(row => row[0])]).CountsUp;

    private static void RejoinBrackets(List<string> words, int width)
    {
        int i = 1;
        while (i < words.Count && words.Count > width)
        {
            ReadOnlySpan<char> previous = words[i - 1];
            bool opensBracket = words[i] is ['(' or '[', ..];
            bool isInsideBracket = previous.ContainsAny("([") && !previous.ContainsAny(")]");
            if (opensBracket || isInsideBracket)
                Join(words, i - 1, 2);
            else
                i++;
        }
    }

    private static void RejoinKnownPhrases(List<string> words, int width)
    {
        for (int length = MostWordsInPhrase; length >= 2; length--)
        {
            for (int i = 0; i + length <= words.Count; i++)
            {
                bool wouldLeaveTooFew = words.Count - length + 1 < width;
                if (wouldLeaveTooFew)
                    break;

                string key = HeaderWords.Key(string.Concat(words.GetRange(i, length)));
                if (HeaderWords.RoleOf(key) != ColumnRole.None)
                    Join(words, i, length);
            }
        }
    }

    private static void Join(List<string> words, int start, int length)
    {
        words[start] = string.Join(' ', words.GetRange(start, length));
        words.RemoveRange(start + 1, length - 1);
    }
}
