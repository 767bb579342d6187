namespace Hazardry;

/// <summary>One drop of a <see cref="SurvivalCurve"/>. What the estimator does not give is NaN.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public readonly record struct CurveStep
{
    /// <summary>
    /// The start of the interval in which the drop lies; equal to <see cref="Time"/> for a drop at a known age.
    /// </summary>
    [JsonInclude, JsonRequired]
    public double Start { get; internal init; }

    /// <summary>The age by which the drop is complete.</summary>
    [JsonInclude, JsonRequired]
    public double Time { get; internal init; }

    /// <summary>The units at risk; for the actuarial estimator, less half of those withdrawn.</summary>
    [JsonInclude, JsonRequired]
    public double AtRisk { get; internal init; }

    /// <summary>The units that failed.</summary>
    [JsonInclude, JsonRequired]
    public double Failures { get; internal init; }

    /// <summary>The survival at <see cref="Time"/>, with Greenwood's standard error and log-log bounds.</summary>
    [JsonInclude, JsonRequired]
    public Estimate Survival { get; internal init; }

    /// <summary>The actuarial hazard at the middle of the interval.</summary>
    [JsonInclude, JsonRequired]
    public Estimate Hazard { get; internal init; }
}
