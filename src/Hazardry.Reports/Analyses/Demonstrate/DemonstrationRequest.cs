namespace Hazardry.Reports;

/// <summary>
/// Finds the tests that would show a reliability at an age, as the command <c>plan</c> does when given one.
/// </summary>
public sealed record DemonstrationRequest
{
    private const int MostAllowedFailures = 1000;

    private static readonly Setting UnitsSetting = new("DemonstrationRequest.Units");
    private static readonly Setting TestTimeSetting = new("DemonstrationRequest.TestTime");
    private static readonly Setting ShapeSetting = new("DemonstrationRequest.Shape");
    private static readonly Setting ModelSetting = new("DemonstrationRequest.Run.model");

    /// <summary>The survival to be shown, such as 0.9.</summary>
    public required double Reliability { get; init; }

    /// <summary>The age at which it is claimed.</summary>
    public required double Age { get; init; }

    /// <summary>The confidence with which it is to be shown.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The Weibull shape to assume; if null, that of the model.</summary>
    public double? Shape { get; init; }

    /// <summary>How long each unit is tested; if null, until <see cref="Age"/>.</summary>
    public double? TestTime { get; init; }

    /// <summary>If set, the test time is found for so many units.</summary>
    public long? Units { get; init; }

    /// <summary>A test is given for each number of failures from zero to this, which is at most 1,000.</summary>
    public int AllowedFailures { get; init; }

    /// <summary>Finds the tests. With a model of the true life, each has its chance of being passed.</summary>
    /// <exception cref="InvalidInputException">A value is out of range, or the options do not go together.</exception>
    public DemonstrationResult Run(Distribution? model = null)
    {
        if (Units is not null && TestTime is not null)
        {
            throw new InvalidInputException(
                $"Give one number of {UnitsSetting} to find the test time, or {TestTimeSetting} to find the units."
            );
        }

        if (AllowedFailures is < 0 or > MostAllowedFailures)
        {
            throw new InvalidInputException(
                $"A test cannot allow {AllowedFailures} failures. Give from 0 to {MostAllowedFailures}."
            );
        }

        double shape = Shape ?? ShapeOf(model);
        Demonstration claim = new(Reliability, Age, shape, Level);
        DemonstrationTest[] tests = new DemonstrationTest[AllowedFailures + 1];

        // The most failures first, so that an error names the number that was given.
        for (int failures = AllowedFailures; failures >= 0; failures--)
        {
            double time = Units is long given ? claim.TestTime(given, failures) : TestTime ?? Age;
            long units = Units ?? claim.Units(time, failures);
            double passing = model is null
                ? double.NaN
                : Demonstration.ProbabilityOfPassing(model, units, time, failures);
            tests[failures] = new(failures, units, time, passing);
        }

        return new(this, shape, model, tests);
    }

    private double ShapeOf(Distribution? model) =>
        model switch
        {
            Weibull weibull => weibull.Shape,
            Exponential => 1,

            // Tested to the very age that is claimed, the shape has no effect.
            _ when Units is null && (TestTime ?? Age) == Age => 1,
            _ => throw new InvalidInputException(
                $"Testing for other than the age claimed needs the Weibull shape. "
                    + $"Give {ShapeSetting}, or a Weibull {ModelSetting}."
            ),
        };
}
