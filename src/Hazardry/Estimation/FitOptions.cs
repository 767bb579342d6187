namespace Hazardry;

/// <summary>How the likelihood is maximised. Every method reaches the same maximum.</summary>
public enum FitMethod
{
    /// <summary>
    /// The fastest safe route: Newton's method, restarted from the library's own start if a given one fails.
    /// </summary>
    Auto,

    /// <summary>Newton's method with analytic derivatives and step halving.</summary>
    Newton,

    /// <summary>Plain, exact EM. It slows as more of the information is censored.</summary>
    Em,

    /// <summary>EM accelerated by squared extrapolation. One iteration is three EM steps.</summary>
    Squarem,
}

/// <summary>The information matrix whose inverse is the covariance.</summary>
public enum CovarianceMethod
{
    /// <summary>The negative Hessian of the log-likelihood.</summary>
    Observed,

    /// <summary>Complete less missing information. Only for a single family, on data that is not truncated.</summary>
    MissingInformation,
}

/// <summary>Choices for a fit. The defaults suit nearly all data.</summary>
public sealed record FitOptions
{
    internal static FitOptions Default { get; } = new();

    /// <summary>How the likelihood is maximised.</summary>
    public FitMethod Method { get; init; }

    /// <summary>Starting values by parameter name, for all parameters or some. None are needed.</summary>
    public IReadOnlyDictionary<string, double>? Start { get; init; }

    /// <summary>Parameters that are known, by name. They are not estimated.</summary>
    public IReadOnlyDictionary<string, double>? Fixed { get; init; }

    /// <summary>
    /// The most iterations that the method may take; if null, its own generous cap. Reaching it is a failure.
    /// </summary>
    public int? MaxIterations { get; init; }

    /// <summary>Whether to keep every iterate.</summary>
    public bool Trace { get; init; }

    /// <summary>The information matrix whose inverse is the covariance.</summary>
    public CovarianceMethod Covariance { get; init; }

    /// <summary>The most threads to use; all cores if null. Results do not depend on it.</summary>
    public int? Threads { get; init; }
}
