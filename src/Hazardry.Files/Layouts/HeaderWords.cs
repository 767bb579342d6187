using System.Text;

namespace Hazardry.Files;

/// <summary>Works out what a header says. Case, spaces, punctuation and a unit in brackets never matter.</summary>
internal static class HeaderWords
{
    private const int LongestTallyKey = 29;
    private const int LongestTimeKey = 40;

    private const ColumnRole Tallies =
        ColumnRole.Failures | ColumnRole.Suspensions | ColumnRole.Removed | ColumnRole.Inspected;

    /// <summary>The header in lower-case letters and digits, without anything in brackets.</summary>
    public static string Key(string header)
    {
        StringBuilder key = new();
        int depth = 0;
        foreach (char written in header)
        {
            char c = FullWidth.ToAscii(written);
            if (c is '(' or '[' or '{')
                depth++;
            else if (c is ')' or ']' or '}')
                depth = Math.Max(0, depth - 1);
            else if (depth == 0 && char.IsLetterOrDigit(c))
                key.Append(WithoutAccent(char.ToLowerInvariant(c)));
        }

        return key.ToString();
    }

    public static ColumnRole RoleOf(string key)
    {
        foreach ((ColumnRole role, string[] words) in HeaderVocabulary.WholeHeaders)
        {
            if (words.Contains(key))
                return role;
        }

        if (HeaderVocabulary.EntryPrefixes.Any(prefix => key.StartsWith(prefix, StringComparison.Ordinal)))
            return ColumnRole.Entry;
        if (TallyRole(key) is ColumnRole tally)
            return tally;
        if (NamesSuspensionTimes(key))
            return ColumnRole.Suspensions | ColumnRole.SuspensionTimes;
        if (EndRole(key) is ColumnRole end)
            return end;
        return IsTime(key) ? ColumnRole.Time : ColumnRole.None;
    }

    /// <summary>What a header means in another language. The values under it must confirm that.</summary>
    public static ColumnRole TranslatedRoleOf(string key)
    {
        foreach ((ColumnRole role, string[] words) in ForeignVocabulary.WholeHeaders)
        {
            if (words.Contains(key))
                return role;
        }

        return IsTime(key, ForeignVocabulary.TimeWords, ForeignVocabulary.TimeQualifiers, sawTime: false)
            ? ColumnRole.Time
            : ColumnRole.None;
    }

    /// <summary>Whether a header names a part of a layout, in any language.</summary>
    public static bool IsKnown(string header)
    {
        string key = Key(header);
        return RoleOf(key) is not (ColumnRole.None or ColumnRole.Index) || TranslatedRoleOf(key) != ColumnRole.None;
    }

    /// <summary>Whether a text says what a code stands for, as "0 = failed" does.</summary>
    public static bool StatesCoding(string text)
    {
        string packed = text.Replace(" =", "=", StringComparison.Ordinal).Replace("= ", "=", StringComparison.Ordinal);
        for (int i = 0; i + 2 < packed.Length; i++)
        {
            bool startsWord = i == 0 || !char.IsLetterOrDigit(packed[i - 1]);
            bool isCode = startsWord && packed[i] is '0' or '1';
            bool equalsWord = packed[i + 1] == '=' && char.IsLetter(packed[i + 2]);
            if (isCode && equalsWord)
                return true;
        }

        return false;
    }

    /// <summary>Whether a cell is a unit of time and nothing else.</summary>
    public static bool IsUnit(string cell) => cell == "h" || HeaderVocabulary.TimeUnits.Contains(Key(cell));

    /// <summary>The unit of time that a header gives, in brackets or as its name; null if it gives none.</summary>
    public static string? UnitOf(string header)
    {
        int open = header.IndexOfAny(['(', '[']);
        int close = header.LastIndexOfAny([')', ']']);
        if (open >= 0 && close > open + 1)
            return header[(open + 1)..close].Trim();

        string[] words = header.ToLowerInvariant().Split([' ', '_', '.', '-'], StringSplitOptions.RemoveEmptyEntries);
        int unit = Array.FindIndex(words, word => HeaderVocabulary.TimeUnits.Contains(word));
        if (unit < 0)
            return null;
        if (unit >= 2 && words[unit - 1] == "of")
            return string.Join(' ', words[(unit - 2)..(unit + 1)]);
        return words[unit];
    }

    /// <summary>What a key such as "nofailed" counts; null if it counts nothing.</summary>
    private static ColumnRole? TallyRole(string key)
    {
        // "No failure" is a status, and not the number of failures.
        if (key.Length > LongestTallyKey || key == "nofailure")
            return null;

        foreach (string prefix in HeaderVocabulary.TallyPrefixes)
        {
            if (!key.StartsWith(prefix, StringComparison.Ordinal))
                continue;

            ColumnRole counted = RoleOf(key[prefix.Length..]) & Tallies;
            if (counted != ColumnRole.None)
                return counted;
        }

        return null;
    }

    private static bool NamesSuspensionTimes(string key) =>
        HeaderVocabulary.SurvivalWords.Any(word =>
            key.Contains(word, StringComparison.Ordinal) && IsTime(key.Replace(word, "", StringComparison.Ordinal))
        );

    /// <summary>Which end of an interval a key such as "hourslower" names; null if neither.</summary>
    private static ColumnRole? EndRole(string key)
    {
        foreach ((ColumnRole role, string[] words) in HeaderVocabulary.Ends)
        {
            if (words.Any(word => NamesEnd(key, word)))
                return role;
        }

        // Beside other words, as in "time to failure", it names no end.
        return key == "to" ? ColumnRole.Upper : null;
    }

    private static bool NamesEnd(string key, string word)
    {
        string rest;
        if (key.StartsWith(word, StringComparison.Ordinal))
            rest = key[word.Length..];
        else if (key.EndsWith(word, StringComparison.Ordinal))
            rest = key[..^word.Length];
        else
            return false;
        // What is left may be a noun, a time, or both, as in "lower bound weeks".
        string noun = Array.Find(HeaderVocabulary.EndNouns, noun => rest.StartsWith(noun, StringComparison.Ordinal))
            ?? "";
        rest = rest[noun.Length..];
        return rest.Length == 0 || IsTime(rest);
    }

    private static char WithoutAccent(char c) =>
        !char.IsAscii(c) && ForeignVocabulary.Accented.IndexOf(c, StringComparison.Ordinal) is >= 0 and int at
            ? ForeignVocabulary.Plain[at]
            : c;

    private static bool IsTime(string key) =>
        IsTime(key, HeaderVocabulary.TimeWords, HeaderVocabulary.TimeQualifiers, sawTime: false);

    /// <summary>
    /// Whether the key is a run of time words and qualifiers, such as "thousandsofcycles", with at least one time word.
    /// </summary>
    private static bool IsTime(string key, string[] timeWords, string[] qualifiers, bool sawTime)
    {
        if (key.Length == 0)
            return sawTime;
        if (key.Length > LongestTimeKey)
            return false;

        foreach (string word in timeWords)
        {
            if (
                key.StartsWith(word, StringComparison.Ordinal)
                && IsTime(key[word.Length..], timeWords, qualifiers, sawTime: true)
            )
            {
                return true;
            }
        }

        foreach (string word in qualifiers)
        {
            // A one-letter unit counts only at the end, or "stage" would need just a "t" to pass.
            if (word.Length == 1 && key.Length > 1)
                continue;
            if (
                key.StartsWith(word, StringComparison.Ordinal)
                && IsTime(key[word.Length..], timeWords, qualifiers, sawTime)
            )
            {
                return true;
            }
        }

        return false;
    }
}
