namespace Hazardry.Cli;

/// <summary>Finds the command or flag that a mistyped word was meant to be.</summary>
internal static class Spelling
{
    private const int ShortestPrefix = 3;

    /// <summary>The name nearest to a word, whatever its case and leading dashes; null if none is near.</summary>
    public static string? Nearest(string word, IEnumerable<string> names)
    {
        string typed = Bare(word);
        return names.Where(name => IsNear(typed, Bare(name))).MinBy(name => Distance(typed, Bare(name)));
    }

    /// <summary>Word processors turn two hyphens into a dash.</summary>
    private static string Bare(string word) => word.TrimStart('-', '–', '—').ToLowerInvariant();

    private static bool IsNear(string typed, string name)
    {
        int slipsAllowed = Math.Max(1, name.Length / 3);
        return Begins(typed, name) || Begins(name, typed) || Distance(typed, name) <= slipsAllowed;
    }

    private static bool Begins(string prefix, string word) =>
        prefix.Length >= ShortestPrefix && word.StartsWith(prefix, StringComparison.Ordinal);

    /// <summary>The fewest letters to add, drop, change or swap with a neighbour.</summary>
    private static int Distance(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
                edits[i, j] = i == 0 || j == 0 ? i + j : Fewest(i, j);
        }

        return edits[from.Length, to.Length];

        int Fewest(int i, int j)
        {
            int byChanging = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
            int byAddingOrDropping = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
            int fewest = Math.Min(byChanging, byAddingOrDropping);
            bool isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            return isSwap ? Math.Min(fewest, edits[i - 2, j - 2] + 1) : fewest;
        }
    }
}
