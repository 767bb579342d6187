namespace Hazardry;

/// <summary>A location-scale family, on time or on log time, whose scale is e^s.</summary>
internal abstract class LocationScaleFormulas<T> : KernelFormulas<LocationScaleKernel<T>>
    where T : struct, IStandardDistribution
{
    public override bool HasProportionalHazards => typeof(T) == typeof(StandardExtremeValue);

    public override bool IsLocationScale => true;

    public override double LocationUnit(double s) => Math.Exp(s);

    public override (double Lowest, double Typical, double Highest) ShapesWorthTrying(double range)
    {
        double typical = Math.Log(range) - 1;
        return (typical - 20, typical, typical + 20);
    }

    public override double ShapeThrough(Anchor early, Anchor late)
    {
        Vec z = T.Quantile(new Vec(early.LogSurvival).WithElement(1, late.LogSurvival), Tail.Upper);
        return Math.Log((late.X - early.X) / (z[1] - z[0]));
    }
}
