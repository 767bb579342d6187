namespace Hazardry.Files;

/// <summary>Users' text inside a message.</summary>
internal static class Quote
{
    private const int Longest = 60;

    public static string Text(ReadOnlySpan<char> text) => $"'{Excerpt.Opening(text, Longest)}'";

    /// <summary>The first few of some items, with the number left out.</summary>
    public static string List(IEnumerable<string> items, int most = 15)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most} more" : "");
    }
}
