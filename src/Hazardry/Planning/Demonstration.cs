namespace Hazardry;

/// <summary>
/// A test to show a reliability at an age, with the Weibull shape taken as known. It is passed if no more than the
/// allowed failures occur, which a product that just misses the claim does with probability 1 − confidence at most.
/// </summary>
public sealed class Demonstration
{
    private const long MostUnits = 1_000_000_000;

    /// <summary>A risk that meets the claim exactly must not miss it by rounding.</summary>
    private const double LogRiskSlack = 1e-12;

    // These bracket the log cumulative hazard of the test time, for any units and confidence.
    private const double LowestLogHazard = -80;
    private const double HighestLogHazard = 5;

    private readonly double age;
    private readonly double shape;
    private readonly double logRisk;
    private readonly double claimedHazard;

    /// <summary>States the claim.</summary>
    /// <param name="reliability">The survival to be shown, such as 0.9.</param>
    /// <param name="age">The age at which it is claimed.</param>
    /// <param name="shape">The Weibull shape. It matters only if the test time differs from the age.</param>
    /// <param name="confidence">The confidence with which it is to be shown.</param>
    /// <exception cref="InvalidInputException">A value is out of range.</exception>
    public Demonstration(double reliability, double age, double shape, double confidence = 0.95)
    {
        this.age = Positive(age, "age");
        this.shape = Positive(shape, "shape");
        logRisk = Math.Log(1 - Fraction(confidence, "confidence"));
        claimedHazard = -Math.Log(Fraction(reliability, "reliability"));
    }

    /// <summary>The fewest units that show the claim if each is tested for <paramref name="testTime"/>.</summary>
    /// <exception cref="InvalidInputException">
    /// A value is out of range, or more than a billion units would be needed.
    /// </exception>
    public long Units(double testTime, int allowedFailures = 0)
    {
        double hazard = claimedHazard * Math.Pow(Positive(testTime, "test time") / age, shape);
        long fewest = Allowed(allowedFailures, MostUnits) + 1;
        long units = Planner.FirstWhere(fewest, MostUnits + 1, count =>
            PlanExpectation.LogAtMost(allowedFailures, count, hazard) <= logRisk + LogRiskSlack
        );
        return units <= MostUnits
            ? units
            : throw new InvalidInputException(
                $"A test time of {Show.Exact(testTime)} would need more than a billion units. Test for longer."
            );
    }

    /// <summary>The time for which so many units must each be tested to show the claim.</summary>
    /// <exception cref="InvalidInputException">
    /// The units are not more than the allowed failures, or are above a billion; or the time is beyond the range of
    /// doubles.
    /// </exception>
    public double TestTime(long units, int allowedFailures = 0)
    {
        Allowed(allowedFailures, units);
        double logHazard = Roots.Between(
            log => logRisk - PlanExpectation.LogAtMost(allowedFailures, units, Math.Exp(log)),
            LowestLogHazard,
            HighestLogHazard,
            1e-14
        );
        double time = age * Math.Exp((logHazard - Math.Log(claimedHazard)) / shape);
        return double.IsNormal(time)
            ? time
            : throw new InvalidInputException(
                $"With a shape of {Show.Exact(shape)} the test time is beyond the range of numbers. Check the shape."
            );
    }

    /// <summary>
    /// The probability that a product with this life passes the test. Even a good product often fails a zero-failure
    /// test.
    /// </summary>
    /// <exception cref="InvalidInputException">A value is out of range.</exception>
    public static double ProbabilityOfPassing(Distribution life, long units, double testTime, int allowedFailures = 0)
    {
        ArgumentNullException.ThrowIfNull(life);
        int allowed = Allowed(allowedFailures, units);
        double hazard = -life.LogSurvival(Positive(testTime, "test time"));
        return Math.Exp(PlanExpectation.LogAtMost(allowed, units, hazard));
    }

    private static double Fraction(double value, string what) =>
        value is > 0 and < 1
            ? value
            : throw new InvalidInputException(
                $"The {what} {Show.Exact(value)} is not a fraction between 0 and 1. For 90% give 0.9."
            );

    private static double Positive(double value, string what) =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw new InvalidInputException(
                $"The {what} cannot be {Show.Exact(value)}. Give a finite number above zero."
            );

    private static int Allowed(int failures, long units) =>
        failures >= 0 && failures < units && units <= MostUnits
            ? failures
            : throw new InvalidInputException(
                $"A test of {Show.Count(units, "unit")} cannot allow {Show.Count(failures, "failure")}. "
                    + "Give more units than failures, up to a billion."
            );
}
