namespace Hazardry;

/// <summary>
/// How well the data settles a mixture's parameters. With any but the first two there are no standard errors.
/// </summary>
public enum Identification
{
    /// <summary>The parameters are well determined.</summary>
    Identified,

    /// <summary>
    /// There is a maximum, but the 95% interval of some parameter, or of the odds of a weight, reaches a factor of ten.
    /// </summary>
    Weak,

    /// <summary>The likelihood is flat in some direction, so that other parameters fit as well.</summary>
    Ridge,

    /// <summary>Two components are the same distribution, to within 1% in probability.</summary>
    ComponentsCoincide,

    /// <summary>A component accounts for less than half a unit.</summary>
    NegligibleWeight,

    /// <summary>
    /// The data has no exact times, and fewer distinct inspection times than the mixture has parameters.
    /// </summary>
    TooManyParameters,
}
