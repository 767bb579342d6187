using System.Text;

namespace Hazardry.Cli;

/// <summary>The files that a command writes. Each is written whole or not at all, and none may be an input or another output.</summary>
internal sealed class OutputFiles(params IEnumerable<string> inputs)
{
    private const int MostLinks = 40;

    private readonly Dictionary<string, string> claimed = inputs
        .Where(Path.Exists)
        .Select(Identity)
        .Distinct(PathComparer)
        .ToDictionary(path => path, _ => "an input", PathComparer);

    private static StringComparer PathComparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Writes beside the target and renames at the end, so that a failure or an interrupt leaves any old file as it was.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        string target = Identity(path);
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".hazardry-{Path.GetRandomFileName()}");
        try
        {
            using (
                StreamWriter writer = new(
                    temporary,
                    append: false,
                    new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)
                )
            )
            {
                write(writer);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                $"'{path}' could not be written, and is unchanged: {error.Message.Replace(temporary, target, StringComparison.Ordinal)}"
            );
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>A group's name as part of a file name: letters and digits alone, so that it cannot lead to another folder.</summary>
    public static string Tagged(string path, string? group) =>
        group is null
            ? path
            : Path.Combine(
                Path.GetDirectoryName(path) ?? "",
                $"{Path.GetFileNameWithoutExtension(path)}-{string.Concat(group.Take(60).Select(c => char.IsLetterOrDigit(c) ? c : '_'))}{Path.GetExtension(path)}"
            );

    /// <summary>Checks a flag's path before any work is done, and returns the path for each group; null if the flag was not given.</summary>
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
            || Identity(path).StartsWith("/dev/", StringComparison.Ordinal)
        )
        {
            throw flag.Invalid(path, "Name a file to write.");
        }

        string target = Identity(path);
        if (!folderMayBeNew && !Directory.Exists(Path.GetDirectoryName(target)))
            throw flag.Invalid(path, "Its folder does not exist. Create it first.");
        return claimed.TryAdd(target, $"written by {flag.Name}")
            ? path
            : throw flag.Invalid(
                path,
                $"That file is {claimed[target]}, and would be overwritten. Choose another name."
            );
    }

    /// <summary>The full path with every symbolic link followed, so that two names for one file compare equal.</summary>
    private static string Identity(string path) => Resolve(Path.GetFullPath(path), MostLinks);

    private static string Resolve(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;

        folder = Resolve(folder, linksLeft);
        path = Path.Combine(folder, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } link
            ? Resolve(Path.GetFullPath(link, folder), linksLeft - 1)
            : path;
    }
}
