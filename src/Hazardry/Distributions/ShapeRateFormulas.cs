namespace Hazardry;

/// <summary>A positive family with rate e^−m whose distribution function starts as t to the power e^s.</summary>
internal abstract class ShapeRateFormulas<TKernel> : KernelFormulas<TKernel>
    where TKernel : struct, IKernel<TKernel>
{
    private const int MaxSecantSteps = 12;

    public override bool IsPositive => true;

    /// <summary>The largest log shape worth starting from.</summary>
    protected abstract double SteepestStart { get; }

    /// <summary>The largest log shape at which the kernel keeps its digits.</summary>
    protected virtual double SteepestShape => SteepestStart;

    public override double LocationUnit(double s) => s < 0 ? Math.Exp(-s) : 1;

    public override double HazardAtZero(double s) => PowerLawHazardAtZero(Math.Exp(s));

    public override (double Lowest, double Typical, double Highest) ShapesWorthTrying(double range) =>
        (-20, 1, SteepestShape);

    public override double ShapeThrough(Anchor early, Anchor late)
    {
        Vec logSurvivals = new Vec(early.LogSurvival).WithElement(1, late.LogSurvival);

        // The gap between the two quantiles narrows as s grows; a few secant steps are close enough for a start.
        double before = 0;
        double missBefore = Miss(0);
        double s = Math.Clamp(missBefore, -8, 8);
        for (int i = 0; i < MaxSecantSteps && s != before; i++)
        {
            double miss = Miss(s);
            double next = s - miss * (s - before) / (miss - missBefore);
            if (!double.IsFinite(next))
                break;
            before = s;
            missBefore = miss;
            s = Math.Clamp(next, -12, SteepestStart);
            if (Math.Abs(miss) < 0.1)
                break;
        }

        return s;

        double Miss(double logShape)
        {
            Vec x = RoughQuantiles(logSurvivals, logShape);
            return Math.Log((x[1] - x[0]) / (late.X - early.X));
        }
    }

    protected virtual Vec RoughQuantiles(Vec logSurvivals, double s) =>
        TKernel.At(0, s).Quantile(logSurvivals, Tail.Upper);
}
