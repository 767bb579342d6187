namespace Hazardry;

/// <summary>
/// An estimate with its uncertainty. A bound is infinite on a side that is open or was not asked for; anything that does
/// not exist or could not be found is NaN.
/// </summary>
public readonly record struct Estimate
{
    internal Estimate(double value, double standardError, double lower, double upper) =>
        (Value, StandardError, Lower, Upper) = (value, standardError, lower, upper);

    /// <summary>The maximum likelihood estimate.</summary>
    public double Value { get; internal init; }

    /// <summary>Its large-sample standard error.</summary>
    public double StandardError { get; }

    /// <summary>The lower confidence bound.</summary>
    public double Lower { get; internal init; }

    /// <summary>The upper confidence bound.</summary>
    public double Upper { get; internal init; }

    /// <summary>A value that has no standard error and no interval.</summary>
    internal static Estimate Bare(double value) => new(value, double.NaN, double.NaN, double.NaN);
}
