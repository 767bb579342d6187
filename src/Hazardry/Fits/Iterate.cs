namespace Hazardry;

/// <summary>One point on an optimiser's way to the maximum.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class Iterate
{
    internal Iterate(double[] parameters, double logLikelihood)
    {
        Parameters = Array.AsReadOnly(parameters);
        LogLikelihood = logLikelihood;
    }

    /// <summary>The parameters, in the order of <see cref="Fit.ParameterNames"/>.</summary>
    public IReadOnlyList<double> Parameters { get; }

    /// <summary>The log-likelihood there.</summary>
    public double LogLikelihood { get; }
}
