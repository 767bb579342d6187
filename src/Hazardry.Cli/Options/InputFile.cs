using System.Text;

namespace Hazardry.Cli;

/// <summary>Opens the files that the command line names.</summary>
internal static class InputFile
{
    public static void RequireExists(string path)
    {
        if (Directory.Exists(path))
            throw new InvalidInputException($"'{path}' is a folder. Name a file.");
        if (!File.Exists(path))
            throw new InvalidInputException($"There is no file '{path}'. Check the name and the folder.");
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
        for (int read = reader.Read(buffer); read > 0; read = reader.Read(buffer))
        {
            text.Append(buffer, 0, read);
            if (text.Length > limit)
            {
                throw new InvalidInputException(
                    $"'{path}' is over {limit >> 20} MB, too large to be {what}. Check the name."
                );
            }
        }

        return text.ToString();
    }
}
