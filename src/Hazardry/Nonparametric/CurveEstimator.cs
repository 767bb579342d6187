namespace Hazardry;

/// <summary>The estimators of survival that assume no model.</summary>
public enum CurveEstimator
{
    /// <summary>
    /// Whichever of the others the data calls for. It halves the exposure only of units given to
    /// <see cref="LifeDataBuilder.AddWithdrawn"/>.
    /// </summary>
    Auto,

    /// <summary>For exact and right-censored times, with any delayed entry.</summary>
    KaplanMeier,

    /// <summary>
    /// The nonparametric maximum likelihood estimate, for any data. It has standard errors only when all units share
    /// their inspections.
    /// </summary>
    Turnbull,

    /// <summary>
    /// For a life table, taking withdrawals to be spread over the interval at whose end they are recorded.
    /// </summary>
    Actuarial,
}
