namespace Hazardry.Cli;

/// <summary>The files that a command writes. None may be an input or another output.</summary>
internal sealed class OutputFiles(params IEnumerable<string> inputs)
{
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
    public static string Tagged(string path, string? group) =>
        group is null
            ? path
            : Path.Combine(
                Path.GetDirectoryName(path) ?? "",
                $"{Path.GetFileNameWithoutExtension(path)}-{string.Concat(group.Take(60).Select(c => char.IsLetterOrDigit(c) ? c : '_'))}{Path.GetExtension(path)}"
            );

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
        if (
            string.IsNullOrWhiteSpace(path)
            || path == "-"
            || Directory.Exists(path)
            || Path.EndsInDirectorySeparator(path)
            || WholeFile.Identity(path).StartsWith("/dev/", StringComparison.Ordinal)
        )
        {
            throw flag.Invalid(path, "Name a file to write.");
        }

        string target = WholeFile.Identity(path);
        if (!folderMayBeNew && !Directory.Exists(Path.GetDirectoryName(target)))
            throw flag.Invalid(path, "Its folder does not exist. Create it first.");
        return claimed.TryAdd(target, $"written by {flag.Name}")
            ? path
            : throw flag.Invalid(
                path,
                $"That file is {claimed[target]}, and would be overwritten. Choose another name."
            );
    }
}
