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

    public DemonstrationSummary Read(ParseResult parsed, Distribution? life, long[]? sizes, double level)
    {
        if (reliability.Number(parsed) is not double claimed || age.Number(parsed) is not double at)
        {
            throw new InvalidInputException(
                "A demonstration test needs --reliability and --at. For example: --reliability 0.9 --at 1000"
            );
        }

        if (sizes is not (null or [_]) || (sizes is not null && testTime.IsGiven(parsed)))
        {
            throw new InvalidInputException(
                "Give one number of --units to find the test time, or --test-time to find the units."
            );
        }

        // Tested to the very age that is claimed, the shape has no effect.
        double time = testTime.Number(parsed) ?? at;
        double assumed = shape.Number(parsed)
            ?? life switch
            {
                Weibull weibull => weibull.Shape,
                Exponential => 1,
                _ when sizes is null && time == at => 1,
                _ => throw new InvalidInputException(
                    "Testing for other than the age claimed needs the Weibull shape. Give --shape, or a Weibull --model."
                ),
            };
        Demonstration claim = new(claimed, at, assumed, level);

        // The most failures first, so that an error names the number that was given.
        return new(
            claimed,
            at,
            assumed,
            level,
            life,
            [
                .. Enumerable
                    .Range(0, 1 + (int)(allowed.Whole(parsed, 0, 1000) ?? 0))
                    .Reverse()
                    .Select(failures =>
                    {
                        (long units, double length) = sizes is [long given]
                            ? (given, claim.TestTime(given, failures))
                            : (claim.Units(time, failures), time);
                        return new DemonstrationTest(
                            failures,
                            units,
                            length,
                            life is null
                                ? double.NaN
                                : Demonstration.ProbabilityOfPassing(life, units, length, failures)
                        );
                    })
                    .Reverse(),
            ]
        );
    }
}
