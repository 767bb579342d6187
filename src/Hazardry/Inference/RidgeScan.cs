namespace Hazardry;

/// <summary>
/// The best point at each of several values of one parameter. Where a likelihood's region can bend or split along that
/// parameter, a profile has more than one branch, and these points lead to the others.
/// </summary>
internal sealed class RidgeScan
{
    /// <summary>How far the scan goes each way. Much further on, late entry leaves a likelihood no digits.</summary>
    private const double Reach = 6;

    /// <summary>The scan of a side ends this far below the maximum.</summary>
    private const double Depth = 12;

    /// <summary>
    /// A ridge has levelled off if its last step used less than this share of its height above the floor.
    /// </summary>
    private const double LevelShare = 0.02;

    /// <summary>The points on each side, from the estimate outward, with their log-likelihoods.</summary>
    private readonly List<(double[] Point, double Height)> below;

    /// <inheritdoc cref="below"/>
    private readonly List<(double[] Point, double Height)> above;

    private readonly int steps;

    public RidgeScan(int index, Estimator estimator, CancellationToken cancellation)
    {
        double error = Math.Sqrt(estimator.Covariance[index * (estimator.Point.Length + 1)]);
        steps = (int)(Reach / Math.Clamp(error / 2, 0.05, 0.4));
        below = Scan(index, -Reach / steps, estimator, cancellation);
        above = Scan(index, Reach / steps, estimator, cancellation);
    }

    public double[][] PointsAbove(double floor) =>
        [.. below.Concat(above).Where(step => step.Height > floor).Select(step => step.Point)];

    /// <summary>Whether the ridge on one side (±1) has levelled off above a floor by the end of the scan.</summary>
    public bool StaysAbove(double floor, int side)
    {
        List<(double[] Point, double Height)> ridge = side < 0 ? below : above;
        return ridge.Count == steps
            && Math.Abs(ridge[^2].Height - ridge[^1].Height) < LevelShare * (ridge[^1].Height - floor);
    }

    private List<(double[], double)> Scan(int index, double step, Estimator estimator, CancellationToken cancellation)
    {
        Likelihood likelihood = estimator.Likelihood;
        HeldParameters held = likelihood.Held.And(index);
        double[] point = [.. estimator.Point];
        double[] hessian = new double[point.Length * point.Length];
        List<(double[], double)> ridge = [];
        while (ridge.Count < steps)
        {
            point[index] += step;
            Ascent ascent = Newton.Maximise(
                likelihood,
                point,
                hessian,
                held,
                new(null, cancellation),
                cap: 60,
                valueTolerance: 1e-6
            );
            if (ascent.Ending != ClimbEnding.Converged || !(ascent.Value > estimator.LogLikelihood - Depth))
                break;
            ridge.Add(([.. point], ascent.Value));
        }
        return ridge;
    }
}
