namespace Hazardry.Files;

/// <summary>The full-width forms of ASCII characters, as East Asian keyboards type them.</summary>
internal static class FullWidth
{
    public static char ToAscii(char c) => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c;
}
