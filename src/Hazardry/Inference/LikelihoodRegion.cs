namespace Hazardry;

/// <summary>Traces the edge of the joint likelihood region of a family's two parameters, in slices of constant shape.</summary>
internal static class LikelihoodRegion
{
    private const int Slices = 28;

    /// <summary>The named parameters around the edge; empty if the region is open.</summary>
    public static List<(double, double)> Edge(Estimator estimator, double level, CancellationToken cancellation)
    {
        // The chi-square quantile with two degrees of freedom is −2·ln(1 − level).
        Model model = estimator.Model;
        double drop = -Math.Log(1 - level),
            floor = estimator.LogLikelihood - drop;
        Target shape = new(
            model,
            Quantity.Parameter(model.Family.Parameters.Single(parameter => parameter.Slot == 1).Name)
        );
        Profile profile = new(estimator);
        double low = profile.Bound(shape, -1, Math.Sqrt(2 * drop)),
            high = profile.Bound(shape, 1, Math.Sqrt(2 * drop));
        List<(double, double)> outward = [],
            back = [];
        Span<double> hessian = stackalloc double[4];
        for (int slice = 0; slice <= Slices && double.IsFinite(high - low); slice++)
        {
            cancellation.ThrowIfCancellationRequested();
            double s = double.Lerp(low, high, Math.Pow(double.SinPi(0.5 * slice / Slices), 2));
            double[] ridge = [double.NaN, s];
            StartingValues.Complete(model.Sample, model.Law, ridge);
            Ascent top = Newton.Maximise(model, ridge, hessian, default(Held).And(1));
            double reach = Math.Sqrt(2 * Math.Max(0, top.Value - floor) / -hessian[0]);
            if (
                top.Ending != Ending.Converged
                || Crossing(model, ridge, -reach, top.Value, floor) is not { } one
                || Crossing(model, ridge, reach, top.Value, floor) is not { } other
            )
            {
                return [];
            }

            outward.Add(one);
            back.Insert(0, other);
        }

        return [.. outward, .. back];
    }

    /// <summary>Where a slice falls to the floor, on the side of <paramref name="guess"/>.</summary>
    private static (double, double)? Crossing(Model model, double[] ridge, double guess, double top, double floor)
    {
        double goal = Math.Sqrt(Math.Max(0, top - floor)),
            outside = 1.2;
        while (goal > 0 && outside < 1e3 && Excess(outside) < 0)
            outside *= 2;

        double[] named = new double[2];
        double multiple = goal > 0 ? Roots.Between(Excess, 0, outside, 1e-6) : 0;
        return outside < 1e3 && model.TryName([ridge[0] + multiple * guess, ridge[1]], named)
            ? (named[0], named[1])
            : null;

        // The square root of the drop is nearly straight, and anything within a millionth of the floor is on it.
        double Excess(double times) =>
            (
                times == 0
                    ? 0
                    : Math.Sqrt(
                        Math.Max(
                            0,
                            top - model.Sample.LogLikelihood(model.Law, ridge[0] + times * guess, ridge[1]).Value
                        )
                    )
            ) - goal
                is double excess
            && Math.Abs(excess) > 1e-6
                ? excess
                : 0;
    }
}
