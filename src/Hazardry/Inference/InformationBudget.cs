namespace Hazardry;

/// <summary>
/// Where a fit's information comes from, in the named parameters, after Ng, Chan and Balakrishnan (2002). All but
/// <see cref="Observed"/> are null for truncated data and for mixtures.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class InformationBudget
{
    internal InformationBudget(Matrix observed) => Observed = observed;

    /// <summary>
    /// The negative Hessian of the log-likelihood. Rows of parameters that are not free hold zeros, in every matrix
    /// here.
    /// </summary>
    public Matrix Observed { get; }

    /// <summary>The Fisher information had every lifetime been seen.</summary>
    public Matrix? Complete { get; internal init; }

    /// <summary>The summed information in each unseen lifetime, given what is known of it.</summary>
    public Matrix? Missing { get; internal init; }

    /// <summary>
    /// Complete less missing. It equals <see cref="Observed"/> for the exponential, gamma, normal and lognormal.
    /// </summary>
    public Matrix? CompleteMinusMissing { get; internal init; }

    /// <summary>
    /// The largest share of information lost to censoring in any direction: the largest eigenvalue of
    /// complete⁻¹·missing.
    /// </summary>
    public double? FractionMissing { get; internal init; }
}
