using Hazardry.Files;

namespace Hazardry.Cli;

/// <summary>A file's data, after any plan has been applied to it.</summary>
internal sealed record Input(LifeDataFile File, TestRecord? Test = null, string? Warning = null)
{
    public LifeData Data => Test?.Data ?? File.Data;

    public DataSource Source =>
        new(
            File.Name,
            File.Group,
            File.Columns,
            File.StatusRule,
            File.TimeUnit,
            [.. File.WarningMessages.Select(FlagWording.Of), .. Warning is null ? [] : new[] { Warning }]
        );

    /// <summary>The line that a row of the data came from; null for survivors that the plan added.</summary>
    public int? LineOf(int row) => row < File.Data.RowCount ? File.LineOf(row) : null;

    /// <summary>Runs work on the data, and gives any error about a row its line in the file.</summary>
    public T Locating<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException error) when (error.Row is int row && LineOf(row) is int line)
        {
            throw new InvalidInputException($"{File.Name}, line {line}: {error.Message}");
        }
    }
}

/// <summary>The flags that say how the test behind a data file was run.</summary>
internal sealed class RecordFlags(Command command)
{
    private readonly Flag plan = new(
        command,
        "--plan",
        "PLAN",
        "How the test was run, such as type2:r=10. Survivors are added, or checked."
    );
    private readonly Flag units = new(command, "--units", "N", "The units put on test under --plan.");

    /// <summary>Checks the flags, and returns what applies them to a file.</summary>
    public Func<LifeDataFile, Input> Read(ParseResult parsed)
    {
        CensoringPlan? stated = plan.Text(parsed) is { } text ? CensoringPlan.Parse(text) : null;
        long? total = units.Whole(parsed, 1, 1L << 53);
        return file =>
        {
            if ((stated ?? file.Plan) is not { } chosen)
            {
                return total is null
                    ? new(file)
                    : throw new InvalidInputException(
                        "--units needs --plan, to say when the other units left. For example: --plan type1:time=500"
                    );
            }

            TestRecord test = new Input(file).Locating(() => chosen.Apply(file.Data, total));
            bool suspicious =
                total is null
                && chosen.Units is null
                && test.Data.RightCensored == 0
                && !chosen.Equals(CensoringPlan.Complete);
            return new(
                file,
                test,
                suspicious
                    ? "The rows were taken as all of the units, and the plan censors none of them. If the file lists only the failures, give the number on test with --units."
                    : null
            );
        };
    }
}
