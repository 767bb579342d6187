namespace Hazardry;

/// <summary>One E-step and one full M-step.</summary>
internal interface IEmStep
{
    /// <summary>Roughly how many terms one step evaluates, so that the cap on iterations bounds the time.</summary>
    double Cost { get; }

    /// <summary>Writes the next iterate; false if the M-step has no maximum.</summary>
    bool TryStep(ReadOnlySpan<double> point, Span<double> next);
}

/// <summary>
/// Plain EM, and EM accelerated by SQUAREM (Varadhan and Roland, 2008), for any number of parameters.
/// </summary>
internal sealed class Em(IObjective likelihood, IEmStep map, HeldParameters held, int dimension)
{
    private const double DistanceTolerance = 1e-8;

    /// <summary>
    /// A run that has stopped getting closer is at the limit of rounding, and is accepted within this distance.
    /// </summary>
    private const double StalledTolerance = 1e-6;

    private const int Patience = 200;

    private readonly double[] gradient = new double[dimension];
    private readonly double[] units = new double[dimension];
    private readonly double[] step = new double[dimension];
    private readonly double[] once = new double[dimension];
    private readonly double[] twice = new double[dimension];
    private readonly double[] leap = new double[dimension];
    private double longestLeap;

    /// <summary>
    /// Iterates from <paramref name="point"/> and leaves it at the end, with the likelihood's Hessian there.
    /// </summary>
    public Ascent Maximise(
        Span<double> point,
        Span<double> hessian,
        bool accelerated,
        int? maxIterations,
        ClimbMonitor monitor
    )
    {
        // A million iterations, or fewer where each is slow.
        int cap = maxIterations ?? (int)Math.Clamp(1e9 / map.Cost, 5e3, 1e6) / (accelerated ? 10 : 1);
        double value = likelihood.Evaluate(point, gradient, hessian);
        double nearest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        longestLeap = 4;
        for (int iteration = 0, waited = 0; ; iteration++)
        {
            if (!Newton.IsFinite(value, hessian))
                return new(iteration == 0 ? ClimbEnding.BadStart : ClimbEnding.Stalled, value, iteration);

            // EM's own last change understates the distance left by a factor of 1/(1 − fraction missing); Newton's step
            // does not.
            monitor.Record(point, value);
            likelihood.Units(point, units);
            double distance = Newton.Direction(gradient, hessian, units, held, step)
                ? Newton.Size(step, units)
                : double.PositiveInfinity;
            waited = distance < nearest || value > highest + Newton.RoundingNoise(value) ? 0 : waited + 1;
            nearest = Math.Min(nearest, distance);
            highest = Math.Max(highest, value);
            if (distance < DistanceTolerance || (waited >= Patience && distance < StalledTolerance))
                return new(ClimbEnding.Converged, value, iteration);
            if (waited >= 10 * Patience || iteration == cap)
                return new(iteration == cap ? ClimbEnding.CapReached : ClimbEnding.Drifting, value, iteration);

            if (!map.TryStep(point, once) || (accelerated && !map.TryStep(once, twice)))
                return new(ClimbEnding.Stalled, value, iteration);
            if (accelerated)
                Extrapolate(point, hessian);
            once.CopyTo(point);
            value = likelihood.Evaluate(point, gradient, hessian);
        }
    }

    /// <summary>
    /// Leaps along two EM steps, steadies the leap with a third, and keeps it only if it beats the second.
    /// </summary>
    private void Extrapolate(ReadOnlySpan<double> point, Span<double> hessian)
    {
        double first = 0;
        double second = 0;
        for (int i = 0; i < dimension; i++)
        {
            step[i] = once[i] - point[i];
            leap[i] = twice[i] - once[i] - step[i];
            first += Math.Pow(step[i] / units[i], 2);
            second += Math.Pow(leap[i] / units[i], 2);
        }

        double length = second > 0 ? Math.Clamp(Math.Sqrt(first / second), 1, longestLeap) : longestLeap;
        for (int i = 0; i < dimension; i++)
            leap[i] = point[i] + 2 * length * step[i] + length * length * leap[i];

        double safe = likelihood.Evaluate(twice, gradient, hessian);
        if (
            map.TryStep(leap, once)
            && likelihood.Evaluate(once, gradient, hessian) >= safe - Newton.RoundingNoise(safe)
        )
        {
            longestLeap = Math.Min(1e9, length == longestLeap ? 4 * longestLeap : longestLeap);
            return;
        }

        longestLeap = Math.Max(1, length / 4);
        twice.CopyTo(once, 0);
    }
}
