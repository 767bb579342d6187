using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Hazardry.Reports;

/// <summary>Respects an old file's permissions, which renaming another file over it would ignore and lose.</summary>
internal static class FilePermissions
{
    private const UnixFileMode OfOwner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode OfGroup = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;
    private const UnixFileMode OfOthers = UnixFileMode.OtherRead | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute;

    /// <summary>Whether a file is protected from writing. Not for a pipe, which would wait for its reader.</summary>
    public static bool IsReadOnly(string path) => File.Exists(path) && (IsMarkedReadOnly(path) || DeniesWriting(path));

    /// <summary>Creates the file that will replace <paramref name="old"/>, at no moment more open than it.</summary>
    public static FileStream CreateLike(string old, string path)
    {
        FileStreamOptions options = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows() || !File.Exists(old))
            return new(path, options);

        // Nobody else is let in until the file has the right group.
        UnixFileMode mode = File.GetUnixFileMode(old) & (OfOwner | OfGroup | OfOthers);
        options.UnixCreateMode = mode & OfOwner;
        FileStream file = new(path, options);
        bool hasOtherGroup = UnixFile.At(old)?.PassOwnersTo(file.SafeFileHandle) == false;
        TrySetMode(file.SafeFileHandle, hasOtherGroup ? mode & ~OfGroup : mode);
        return file;
    }

    /// <summary>Root may open any file, so the mode itself is read.</summary>
    private static bool IsMarkedReadOnly(string path) =>
        !OperatingSystem.IsWindows() && !File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserWrite);

    private static bool DeniesWriting(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
        catch (IOException)
        {
            // A lock is no protection, and may be gone by the time of writing.
            return false;
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static void TrySetMode(SafeFileHandle file, UnixFileMode mode)
    {
        try
        {
            File.SetUnixFileMode(file, mode);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Some file systems, such as FAT, have no modes to keep.
        }
    }
}
