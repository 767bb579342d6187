namespace Hazardry.Cli;

/// <summary>The flags that ask for a reliability demonstration test.</summary>
internal sealed class DemonstrationFlags(Command command)
{
    private readonly Flag reliability = new(
        command,
        "--reliability",
        "R",
        "Plan a test that shows this reliability at the age --at."
    );
    private readonly Flag age = new(command, "--at", "T", "The age at which the reliability is claimed.");
    private readonly Flag shape = new(
        command,
        "--shape",
        "B",
        "The Weibull shape to assume. [default: that of --model]"
    );
    private readonly Flag testTime = new(
        command,
        "--test-time",
        "T",
        "How long each unit is tested; or give --units to find that. [default: --at]"
    );
    private readonly Flag allowed = new(
        command,
        "--allowed-failures",
        "C",
        "Also show tests that allow up to C failures. [default: 0]"
    );

    public bool IsGiven(ParseResult parsed) =>
        Array.Exists([reliability, age, shape, testTime, allowed], flag => flag.IsGiven(parsed));

    public DemonstrationRequest Read(ParseResult parsed, long[]? sizes, double level)
    {
        if (reliability.Number(parsed) is not double claimed || age.Number(parsed) is not double at)
        {
            throw new InvalidInputException(
                "A demonstration test needs --reliability and --at. For example: --reliability 0.9 --at 1000"
            );
        }

        if (sizes is { Length: > 1 })
        {
            throw new InvalidInputException(
                "Give one number of --units to find the test time, or --test-time to find the units."
            );
        }

        return new()
        {
            Reliability = claimed,
            Age = at,
            Level = level,
            Shape = shape.Number(parsed),
            TestTime = testTime.Number(parsed),
            Units = sizes?[0],
            AllowedFailures = (int)(allowed.Whole(parsed, 0, 1000) ?? 0),
        };
    }
}
