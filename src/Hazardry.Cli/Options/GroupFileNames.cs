using System.Globalization;
using System.Text;

namespace Hazardry.Cli;

/// <summary>
/// Puts each group's name into its files' names, so that no two groups share a file and none leads to another folder.
/// </summary>
/// <remarks>
/// Scripts rely on the plain tag: the name's letters and digits, with _ for all else. Where that would clash or be too
/// long, the tag ends in a hyphen and a code of the whole name. A plain tag has no hyphen, so the two kinds never meet.
/// </remarks>
internal sealed class GroupFileNames
{
    private const int LongestTag = 60;
    private const int MostBytesInAName = 255;

    private readonly Dictionary<string, string> codes = [];
    private readonly HashSet<string> clashing = [];

    public GroupFileNames(IReadOnlyList<string> groups)
    {
        HashSet<uint> taken = [];
        foreach (string group in groups.Order(StringComparer.Ordinal))
        {
            uint code = Hash(group);
            while (!taken.Add(code))
                code++;
            codes[group] = code.ToString("x8", CultureInfo.InvariantCulture);
        }

        foreach (IGrouping<string, string> alike in groups.GroupBy(group => Caseless(PlainTag(group))))
        {
            string? keeper = Keeper(alike);
            clashing.UnionWith(alike.Where(group => group != keeper));
        }
    }

    /// <summary>The code that tells a group's files apart; null if its plain tag does.</summary>
    public string? CodeOf(string group) => clashing.Contains(group) ? codes[group] : null;

    /// <summary>The path of a group's file; the path itself if there is no group.</summary>
    public string Tagged(string path, string? group)
    {
        if (group is null)
            return path;

        string stem = Path.GetFileNameWithoutExtension(path) + "-";
        string extension = Path.GetExtension(path);
        int room = MostBytesInAName - Encoding.UTF8.GetByteCount(stem + extension);
        string plain = PlainTag(group);
        bool plainServes = !clashing.Contains(group) && Encoding.UTF8.GetByteCount(plain) <= room;
        string tag = plainServes ? plain : CodedTag(group, room);
        return Path.Combine(Path.GetDirectoryName(path) ?? "", stem + tag + extension);
    }

    private static string PlainTag(string group) =>
        string.Concat(group.Take(LongestTag).Select(c => char.IsLetterOrDigit(c) ? c : '_'));

    /// <summary>
    /// Which of the groups with one plain tag gets it: the only one, or the only one that it spells exactly. The order
    /// of the rows must not decide.
    /// </summary>
    private static string? Keeper(IEnumerable<string> alike)
    {
        if (alike.Count() == 1)
            return alike.First();
        return alike.Where(group => group == PlainTag(group)).ToArray() is [string exact] ? exact : null;
    }

    /// <summary>Any system may mount a disk that ignores case, so case never tells two files apart.</summary>
    private static string Caseless(string tag) =>
        tag.ToUpperInvariant().ToLowerInvariant().Replace("ß", "ss", StringComparison.Ordinal);

    /// <summary>FNV-1a, which unlike a string's own hash is the same in every run.</summary>
    private static uint Hash(string text) => text.Aggregate(2166136261, (hash, c) => unchecked((hash ^ c) * 16777619));

    /// <summary>Signs and marks are often all that tells the groups apart, so a coded tag shows them.</summary>
    private static bool IsShown(Rune rune)
    {
        if (rune.IsAscii)
            return Rune.IsLetterOrDigit(rune) || rune.Value is '+' or '-' or '.';

        return Rune.IsLetterOrDigit(rune)
            || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
    }

    private string CodedTag(string group, int room)
    {
        string ending = "-" + codes[group];
        int bytes = ending.Length;
        StringBuilder label = new();
        foreach (Rune rune in group.EnumerateRunes().Take(LongestTag))
        {
            Rune shown = IsShown(rune) ? rune : new('_');
            bytes += shown.Utf8SequenceLength;
            if (bytes > room)
                break;
            label.Append(shown.ToString());
        }

        return label + ending;
    }
}
