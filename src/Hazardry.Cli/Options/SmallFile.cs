namespace Hazardry.Cli;

/// <summary>Opens the files that flags name.</summary>
internal static class SmallFile
{
    public static void RequireExists(string path)
    {
        if (!File.Exists(path))
            throw new InvalidInputException(Directory.Exists(path) ? $"'{path}' is a folder. Name a file." : $"There is no file '{path}'. Check the name and the folder.");
    }

    public static string ReadText(string path, long limit, string what)
    {
        RequireExists(path);
        using StreamReader reader = new(path);
        System.Text.StringBuilder text = new();
        char[] buffer = new char[1 << 14];
        for (int read; (read = reader.Read(buffer)) > 0;)
        {
            if (text.Append(buffer, 0, read).Length > limit)
                throw new InvalidInputException($"'{path}' is over {limit >> 20} MB, too large to be {what}. Check the name.");
        }

        return text.ToString();
    }
}
