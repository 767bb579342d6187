namespace Hazardry;

/// <summary>One thread's workspace for a study: it draws a test, fits it and tallies the result.</summary>
internal sealed class ReplicateRunner
{
    private readonly StudyDesign design;
    private readonly TestSampler sampler;
    private readonly Estimator estimator;
    private readonly LargeSample intervals;
    private readonly IntervalMethod method;
    private readonly RowStore rows = new();
    private readonly double[] errors, namedCovariance;
    private readonly bool?[] covers;

    public ReplicateRunner(StudyDesign design)
    {
        (this.design, sampler, estimator) = (design, design.Plan.CreateSampler(design.Truth, design.Units), design.NewEstimator());
        (intervals, method) = (new(estimator), design.Options.Intervals.MethodFor(estimator.Model));
        (errors, covers) = (new double[design.Quantities.Length], new bool?[design.Quantities.Length]);
        namedCovariance = new double[estimator.Parameters.Length * estimator.Parameters.Length];
    }

    public void Run(int replicate, StudyTally tally, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        RandomStream random = new(design.Options.Seed, replicate);
        double stop = sampler.Draw(ref random, rows);
        if (!double.IsNaN(stop))
            tally.AddTest(rows.FailedUnits, stop);
        if (double.IsNaN(stop) || !estimator.Fit(rows, cancellation))
        {
            tally.AddFailedFit(double.IsNaN(stop) ? Obstacle.OutOfRange : estimator.Obstacle);
            return;
        }

        double[] covariance = LargeSample.Covariance(estimator);
        for (int i = 0; i < errors.Length; i++)
        {
            (double value, covers[i]) = intervals.Test(
                new(estimator.Model, design.Quantities[i]), design.Truths[i], covariance, method, design.Cutoffs.Lower, design.Cutoffs.Upper);
            errors[i] = (i < estimator.Parameters.Length ? estimator.Parameters[i] : value) - design.Truths[i];
        }

        intervals.NamedCovariance(covariance, namedCovariance);
        tally.AddFit(estimator.Iterations, errors, covers, namedCovariance);
    }
}
