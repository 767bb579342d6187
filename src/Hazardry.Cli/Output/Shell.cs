namespace Hazardry.Cli;

/// <summary>Commands as a POSIX shell needs them typed.</summary>
internal static class Shell
{
    public static string Command(params IEnumerable<string> arguments) =>
        string.Join(' ', arguments.Prepend("hazardry").Select(Quoted));

    public static string Quoted(string word) =>
        word.Length > 0 && word.All(IsPlain) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsPlain(char c) => char.IsLetterOrDigit(c) || "-_=.,:/@+".Contains(c, StringComparison.Ordinal);
}
