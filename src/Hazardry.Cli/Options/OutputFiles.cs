namespace Hazardry.Cli;

/// <summary>The files that a command writes. None may be an input or another output.</summary>
internal sealed class OutputFiles(params IEnumerable<string> inputs)
{
    private const int LongestTag = 60;

    private readonly Dictionary<string, string> claimed = inputs
        .Where(Path.Exists)
        .Select(WholeFile.Identity)
        .Distinct(PathComparer)
        .ToDictionary(path => path, _ => "an input", PathComparer);

    private static StringComparer PathComparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>
    /// A group's name as part of a file name: letters and digits alone, so that it cannot lead to another folder.
    /// </summary>
    public static string Tagged(string path, string? group)
    {
        if (group is null)
            return path;

        string tag = string.Concat(group.Take(LongestTag).Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        string name = $"{Path.GetFileNameWithoutExtension(path)}-{tag}{Path.GetExtension(path)}";
        return Path.Combine(Path.GetDirectoryName(path) ?? "", name);
    }

    /// <summary>
    /// Checks a flag's path before any work is done, and returns the path for each group; null if the flag was not
    /// given.
    /// </summary>
    public Func<string?, string>? Reserve(Flag flag, ParseResult parsed)
    {
        if (flag.Text(parsed) is not { } path)
            return null;

        Reserve(flag, path, folderMayBeNew: false);
        return group => group is null ? path : Reserve(flag, Tagged(path, group), folderMayBeNew: false);
    }

    public string Reserve(Flag flag, string path, bool folderMayBeNew)
    {
        if (!CanNameAFile(path))
            throw flag.Invalid(path, "Name a file to write.");

        string target = WholeFile.Identity(path);
        if (!folderMayBeNew && !Directory.Exists(Path.GetDirectoryName(target)))
            throw flag.Invalid(path, "Its folder does not exist. Create it first.");
        if (!claimed.TryAdd(target, $"written by {flag.Name}"))
            throw flag.Invalid(path, $"That file is {claimed[target]}, and would be overwritten. Choose another name.");
        return path;
    }

    private static bool CanNameAFile(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path == "-")
            return false;

        bool isFolder = Directory.Exists(path) || Path.EndsInDirectorySeparator(path);
        return !isFolder && !WholeFile.Identity(path).StartsWith("/dev/", StringComparison.Ordinal);
    }
}
