using System.Text;

namespace Hazardry.Reports;

/// <summary>Writes a file whole or not at all.</summary>
internal static class WholeFile
{
    private const int MostLinks = 40;

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>
    /// Writes beside the target and renames at the end, so that a failure or an interrupt leaves any old file as it
    /// was. The new file keeps the old one's permissions.
    /// </summary>
    /// <exception cref="IOException">The file could not be written.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        if (IsSpecial(path))
            throw new IOException($"'{path}' could not be written: it is not an ordinary file.");
        if (FilePermissions.IsReadOnly(path))
            throw new IOException($"'{path}' could not be written, and is unchanged: it is read-only.");

        string target = Identity(path);
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".hazardry-{Path.GetRandomFileName()}");
        try
        {
            using (StreamWriter writer = new(FilePermissions.CreateLike(target, temporary), Utf8))
                write(writer);
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.Message.Replace(temporary, target, StringComparison.Ordinal);
            throw new IOException($"'{path}' could not be written, and is unchanged: {cause}", error);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>Whether a path leads to a device, a pipe or the like, which a rename would destroy.</summary>
    public static bool IsSpecial(string path)
    {
        if (OperatingSystem.IsWindows())
            return Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
        if (UnixFile.At(path) is { } file)
            return !file.IsRegular;

        // A new name in /dev itself is a mistyped device. Its folders, such as /dev/shm, can hold ordinary files.
        return Path.GetDirectoryName(Identity(path)) == "/dev";
    }

    /// <summary>
    /// The full path with every symbolic link followed, so that two names for one file compare equal.
    /// </summary>
    public static string Identity(string path) => Resolve(Path.GetFullPath(path), MostLinks);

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
