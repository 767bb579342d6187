namespace Hazardry.Cli;

/// <summary>The errors of groups, as lines for the terminal.</summary>
internal static class GroupErrors
{
    private const int MostRepeats = 6;
    private const int OthersNamed = 3;

    /// <summary>A line for each error; if they may merge, one line for the same error of many groups.</summary>
    public static IEnumerable<string> Lines(string by, List<(string Group, string Text)> errors, bool mayMerge)
    {
        ILookup<string, string> groupsWith = errors.ToLookup(error => error.Text, error => error.Group);
        foreach ((string group, string text) in errors)
        {
            IEnumerable<string> alike = groupsWith[text];
            int count = alike.Count();
            if (!mayMerge || count <= MostRepeats)
            {
                yield return $"{by} {group}: {text}";
            }
            else if (group == alike.First())
            {
                string named = string.Join(", ", alike.Skip(1).Take(OthersNamed));
                yield return $"{by} {group} (likewise {count - 1} other groups: {named}, ...): {text}";
            }
        }
    }
}
