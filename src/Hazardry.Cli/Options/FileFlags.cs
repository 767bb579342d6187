using Hazardry.Files;

namespace Hazardry.Cli;

/// <summary>The data file and the flags that say how to read it.</summary>
internal sealed class FileFlags
{
    private readonly Argument<string> file = new("FILE") { Description = "The data, or - for standard input." };
    private readonly Flag time, status, count, lower, upper, entry, failed;

    public FileFlags(Command command)
    {
        command.Arguments.Add(file);
        time = new(command, "--time", "COLUMN", "The column of times, by header or number.");
        status = new(command, "--status", "COLUMN", "The status column, or none.");
        count = new(command, "--count", "COLUMN", "The column with the number of units in each row.");
        lower = new(command, "--lower", "COLUMN", "The column of lower ends.");
        upper = new(command, "--upper", "COLUMN", "The column of upper ends.");
        entry = new(command, "--entry", "COLUMN", "The column of entry ages, for left truncation.");
        failed = new(command, "--failed", "V1,V2", "The status values that are failures; every other is a suspension.");
    }

    public string PathOf(ParseResult parsed) => parsed.GetRequiredValue(file);

    public LifeDataFile Read(ParseResult parsed, Terminal terminal)
    {
        string path = PathOf(parsed);
        ReadOptions options = new()
        {
            Time = time.Text(parsed),
            Status = status.Text(parsed),
            Count = count.Text(parsed),
            Lower = lower.Text(parsed),
            Upper = upper.Text(parsed),
            Entry = entry.Text(parsed),
            Failed = failed.Items(parsed),
        };
        if (path == "-")
            return LifeDataFile.ReadStream(terminal.OpenInput(), "standard input", options);

        SmallFile.RequireExists(path);
        return LifeDataFile.Read(path, options);
    }
}
