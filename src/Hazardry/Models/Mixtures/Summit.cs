namespace Hazardry;

/// <summary>
/// Where one or more starts ended: at a maximum, or on a ridge along which the likelihood has stopped rising.
/// </summary>
/// <param name="Point">The end.</param>
/// <param name="Value">The log-likelihood there.</param>
/// <param name="IsRidge">Whether the parameters had not settled.</param>
/// <param name="Iterations">The Newton steps taken.</param>
/// <param name="Seeds">The starts that led here, after their few EM steps.</param>
internal sealed record Summit(double[] Point, double Value, bool IsRidge, int Iterations, double[][] Seeds);
