namespace Hazardry;

/// <summary>A quadrature node in the cumulative hazard H.</summary>
/// <param name="Hazard">H.</param>
/// <param name="LogCdf">ln(1 − e^−H).</param>
/// <param name="Weight">The stretch of H that the node stands for.</param>
/// <param name="LogTime">The log of the stretch of age that it stands for.</param>
/// <param name="PerFailure">
/// The information in a failure there: the outer product of the gradient of the log hazard.
/// </param>
internal readonly record struct HazardNode(
    double Hazard,
    double LogCdf,
    double Weight,
    double LogTime,
    WorkingInformation PerFailure
);
