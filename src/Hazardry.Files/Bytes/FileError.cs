namespace Hazardry.Files;

/// <summary>Makes the error for a fault in a file, with its place in front of the message and as data.</summary>
internal static class FileError
{
    public static InvalidInputException In(string file, Message message) => new(message.At(file));

    public static InvalidInputException OnLine(string file, int? line, Message message) => new(message.At(file, line));
}
