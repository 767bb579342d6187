namespace Hazardry;

/// <summary>One member of a family.</summary>
internal sealed class PlainKind(Family family) : ModelKind(family)
{
    public override string Noun => "single family";

    public override string Name => Family.Name;

    public override bool IsPlain => true;

    public override bool CanCalibrate => true;

    /// <summary>With so many, a calibrated cut-off has a Monte Carlo error of 1%.</summary>
    public override int IntervalResamples => 19_999;

    public override int TestResamples => 1999;

    public override bool HasWildResamples => false;

    public override Estimator NewEstimator(FitOptions options, Distribution? like = null) =>
        new PlainEstimator(Family, options);
}
