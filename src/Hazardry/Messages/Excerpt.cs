namespace Hazardry;

/// <summary>The ends of a text, never cut inside a surrogate pair: half of one cannot be written as UTF-8.</summary>
internal static class Excerpt
{
    /// <summary>The text, or its start and three dots if it is longer than <paramref name="most"/>.</summary>
    public static string Opening(ReadOnlySpan<char> text, int most) =>
        text.Length <= most ? text.ToString() : $"{Start(text, most)}...";

    /// <summary>Both ends of a text that is longer than they are, with a mark in place of its middle.</summary>
    public static string Ends(ReadOnlySpan<char> text, int first, string mark, int last) =>
        string.Concat(Start(text, first), mark, End(text, last));

    private static ReadOnlySpan<char> Start(ReadOnlySpan<char> text, int most) =>
        SplitsAPair(text, most) ? text[..(most - 1)] : text[..most];

    private static ReadOnlySpan<char> End(ReadOnlySpan<char> text, int most) =>
        SplitsAPair(text, text.Length - most) ? text[^(most - 1)..] : text[^most..];

    private static bool SplitsAPair(ReadOnlySpan<char> text, int cut) =>
        cut > 0 && cut < text.Length && char.IsSurrogatePair(text[cut - 1], text[cut]);
}
