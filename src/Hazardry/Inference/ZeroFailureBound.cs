namespace Hazardry;

/// <summary>
/// The bound when nothing failed and the shape is known: the shortest life under which no failure still had probability
/// 1 − level. For the Weibull, scale = (Σ t^shape/−ln(1 − level))^(1/shape).
/// </summary>
internal static class ZeroFailureBound
{
    public static Estimate Of(Estimator estimator, in Quantity quantity, IntervalOptions options)
    {
        (options with { Sides = IntervalSides.Lower }).CriticalValue();
        Likelihood likelihood = estimator.Likelihood;
        AxisData data = likelihood.Data;
        double s = estimator.Point[1];
        double latest = data.Axis.Position(data.LatestAlive);

        // With proportional hazards the log-likelihood is −exposure, and a shift of one scale divides that by e.
        double exposure = -data.LogLikelihood(likelihood.Formulas, latest, s).Value;
        double m = latest + likelihood.Formulas.LocationUnit(s) * Math.Log(exposure / -Math.Log(1 - options.Level));

        TargetQuantity target = new(likelihood, quantity);
        Span<double> gradient = stackalloc double[2];
        double bound = target.Link.Value(target.Evaluate([m, s], gradient, stackalloc double[4]));
        if (gradient[0] == 0 || double.IsNaN(gradient[0]))
            return Estimate.Bare(double.NaN);
        if (gradient[0] > 0 == target.Link.IsIncreasing)
            return new(double.NaN, double.NaN, bound, double.PositiveInfinity);
        return new(double.NaN, double.NaN, double.NegativeInfinity, bound);
    }
}
