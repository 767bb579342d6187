using System.Text;

namespace Hazardry.Cli;

/// <summary>Opens the files that the command line names.</summary>
internal static class InputFile
{
    public static void RequireExists(string path)
    {
        if (!File.Exists(path))
        {
            throw new InvalidInputException(
                Directory.Exists(path)
                    ? $"'{path}' is a folder. Name a file."
                    : $"There is no file '{path}'. Check the name and the folder."
            );
        }
    }

    /// <summary>Opens a file even while Excel has it open for writing.</summary>
    public static FileStream Open(string path)
    {
        RequireExists(path);
        return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
    }

    public static string ReadText(string path, long limit, string what)
    {
        using StreamReader reader = new(Open(path));
        StringBuilder text = new();
        char[] buffer = new char[1 << 14];
        for (int read; (read = reader.Read(buffer)) > 0; )
        {
            if (text.Append(buffer, 0, read).Length > limit)
            {
                throw new InvalidInputException(
                    $"'{path}' is over {limit >> 20} MB, too large to be {what}. Check the name."
                );
            }
        }

        return text.ToString();
    }
}
