namespace Hazardry.Files;

/// <summary>Works out what separates a text file's cells: whatever uncovers a number on the most lines.</summary>
internal static class DelimiterSniffer
{
    /// <summary>The delimiter of a file with one column. No line contains it.</summary>
    public const char None = '\n';

    /// <summary>In order of trust: a tab is rarely anything but a delimiter, while a comma or a space may be inside a number.</summary>
    private const string Candidates = "\t;|, ";

    public static char Of(string[] lines, char? decimalMark)
    {
        // Excel's own hint.
        if (
            lines is [string first, ..]
            && first.Trim('"', '\uFEFF') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char stated]
        )
        {
            return stated;
        }

        string[] body = Array.FindAll(lines, line => line[0] != '#' || line is [_, >= '0' and <= '9', ..]);
        int[] scores =
        [
            .. Candidates.Select(delimiter =>
                body.Count(line =>
                    Split(line, delimiter) is { Length: > 1 } cells && cells.Any(cell => NumberText.LooksNumeric(cell))
                )
            ),
        ];

        // Once a tab or a semicolon is seen at work, a line that is one number is a short row, not a case for the comma.
        for (int i = 0; i < 2; i++)
            scores[i] += scores[i] > 0 ? body.Count(IsOneNumber) : 0;
        int best = Array.FindIndex(scores, score => score > 0 && score >= 0.8 * scores.Max());
        string? header = body.TakeWhile(line => !IsOneNumber(line)).LastOrDefault();

        // With no numbers to go by, the header must do; an error about the first cell follows.
        if (best < 0)
        {
            return body.Any(IsOneNumber) && header?.AsSpan().ContainsAny("\t;,") != true
                ? None
                : Candidates[..^1].FirstOrDefault(c => (header ?? "").Contains(c, StringComparison.Ordinal), None);
        }

        char chosen = Candidates[best];
        if (chosen is not (',' or ' ') || body.Count(IsOneNumber) < scores[best])
            return chosen;

        // Every line is also one number, as 12,5 and 1 204 are. Only a header in as many parts, or none at all, argues for columns.
        bool someUnsplit = body.Any(line => IsOneNumber(line) && Split(line, chosen).Length == 1);
        int parts = header is null ? 0 : Split(header, chosen).Length;
        return chosen == decimalMark || parts == 1 || (someUnsplit && (chosen == ' ' || parts == 0)) ? None : chosen;
    }

    public static bool IsOneNumber(string line) =>
        Split(line, None) is [string only] && NumberText.LooksNumeric(only) && (line[0] != '"' || line.Count('"') == 2);

    /// <summary>A rough split that respects quotes. It keeps empty cells, so that a trailing separator counts.</summary>
    private static string[] Split(string line, char delimiter)
    {
        List<string> cells = [];
        bool quoted = false;
        for (int i = 0, start = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == delimiter && !quoted))
            {
                cells.Add(line[start..i].Trim().Trim('"', '\uFEFF'));
                start = i + 1;
            }
            else
            {
                quoted ^= line[i] == '"';
            }
        }

        return [.. cells.Where(cell => cell.Length > 0 || delimiter != ' ')];
    }
}
