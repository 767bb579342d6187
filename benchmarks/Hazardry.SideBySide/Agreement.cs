using System.Text.Json.Nodes;

namespace Hazardry.Benchmarks;

/// <summary>
/// Stops the run unless both sides gave the same answer: a ratio between different answers means nothing.
/// </summary>
internal static class Agreement
{
    /// <summary>survreg iterates to a relative change of 1e-9.</summary>
    public const double Survreg = 1e-6;

    /// <summary>
    /// fitdistcens stops its simplex at a relative change of 1e-8 in the log-likelihood, which is about 1e-3 in a
    /// parameter.
    /// </summary>
    public const double Simplex = 5e-3;

    public static void OfFits(Fit fit, JsonNode peer, double tolerance)
    {
        Estimate[] estimates =
        [
            .. fit.ParameterNames.Select(name => fit.Parameter(name, new() { Method = IntervalMethod.Wald })),
        ];
        OfFits(
            fit.LogLikelihood,
            [.. fit.ParameterNames.Zip(estimates, (name, estimate) => (name, estimate.Value, estimate.StandardError))],
            peer,
            tolerance
        );
    }

    public static void OfFits(JsonNode fit, JsonNode peer) =>
        OfFits(
            (double)fit["logLikelihood"]!,
            [
                .. fit["parameters"]!
                    .AsObject()
                    .Concat(fit["coefficients"]?.AsObject() ?? [])
                    .Select(row => (row.Key, (double)row.Value!["estimate"]!, (double)row.Value["standardError"]!)),
            ],
            peer,
            Survreg
        );

    /// <summary>Each side draws its own tests, so they agree within Monte Carlo error.</summary>
    public static void OfStudies(JsonNode study, JsonNode peer)
    {
        foreach ((string name, JsonNode? ours) in study["results"]![0]!["parameters"]!.AsObject())
        {
            foreach ((string figure, JsonNode? theirs) in peer[name]!.AsObject())
            {
                double error = double.Hypot((double)ours!["standardErrors"]![figure]!, (double)theirs![1]!);
                Require($"{figure} of {name}", (double)ours[figure]!, (double)theirs[0]!, 4 * error);
            }
        }
    }

    public static void Require(string what, double ours, double theirs, double within)
    {
        if (!(Math.Abs(ours - theirs) <= within))
        {
            throw new InvalidOperationException(
                $"The {what} is {ours} by Hazardry and {theirs} by its peer, which differ by more than {within:G2}."
            );
        }
    }

    private static void OfFits(
        double logLikelihood,
        (string Name, double Value, double Error)[] parameters,
        JsonNode peer,
        double tolerance
    )
    {
        Require("log-likelihood", logLikelihood, (double)peer["logLikelihood"]!, 1e-6 * Math.Abs(logLikelihood));

        // The last weight is one less the first, and R does not list it.
        foreach (
            (string name, double value, double error) in parameters.Where(parameter => parameter.Name != "weight2")
        )
        {
            Require(name, value, (double)peer[name]![0]!, tolerance * Math.Abs(value));
            Require($"standard error of {name}", error, (double)peer[name]![1]!, 10 * tolerance * error);
        }
    }
}
