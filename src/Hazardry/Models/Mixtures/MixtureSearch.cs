using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>
/// Finds a mixture's best maximum. It adds one component at a time; every start takes a few EM steps and then Newton's,
/// on binned data, and the best distinct ends are finished on the full data.
/// </summary>
internal sealed class MixtureSearch
{
    /// <summary>Two ends whose log-likelihoods differ by less than this are the same.</summary>
    public const double SameValue = 1e-4;

    /// <summary>
    /// A true maximum, which has standard errors, is preferred to a ridge that is no more than this much higher.
    /// </summary>
    private const double RidgeHandicap = 1;

    private const int EmSteps = 4;
    private const int StepsBetweenChecks = 25;
    private const int MaxChecks = 40;
    private const int EndsFinished = 5;

    private readonly MixtureLikelihood full;
    private readonly SearchData data;
    private readonly MixtureStarts starts;
    private readonly CollapseRule collapse;
    private readonly double[] single;
    private readonly CancellationToken cancellation;
    private int collapsed;

    public MixtureSearch(MixtureLikelihood likelihood, double? knownLogShape, CancellationToken cancellation)
    {
        full = likelihood;
        data = new(likelihood.Data);
        this.cancellation = cancellation;
        starts = new(data, likelihood.Formulas, knownLogShape);
        double[] rough = [double.NaN, knownLogShape ?? double.NaN, 0];
        StartingValues.Complete(likelihood.Data, likelihood.Formulas, rough);
        MixtureLikelihood one = Explorer(1);
        single = [.. rough];
        if (Newton.Maximise(one, single, new double[Stride * Stride], one.Held).Ending != ClimbEnding.Converged)
            single = rough;
        collapse = new(data, CollapseRule.Spread(one, single, 0));
    }

    public int Starts { get; private set; }

    public int Collapsed => collapsed;

    /// <summary>How much higher than the chosen maximum a ridge climbs; zero if none does.</summary>
    public double HigherRidge { get; private set; }

    public bool HasCollapsed(ReadOnlySpan<double> point) => collapse.Applies(full, point, finished: true);

    public Summit? Run()
    {
        double[] smaller = single;
        for (int count = 2; ; count++)
        {
            MixtureLikelihood explorer = Explorer(count);
            List<double[]> points = starts.From(smaller);
            Summit?[] ends = new Summit?[points.Count];
            Starts = points.Count;
            collapsed = 0;
            Workers.For(ends.Length, full.Data.Threads, i => ends[i] = Explore(explorer, points[i]));

            // Doubling a component changes nothing, so the smaller mixture is always there to fall back on.
            double[] doubled = starts.Split(smaller, 0, 0, 0);
            Summit fallback = new(doubled, ValueAt(explorer, doubled), IsRidge: true, 0, []);
            List<Summit> summits = Distinct([.. ends.OfType<Summit>(), fallback]);
            if (count == full.Components)
                return Best(data.IsBinned ? Finish(summits) : summits);
            smaller = Best(summits)?.Point ?? doubled;
        }
    }

    /// <summary>
    /// Climbs by Newton's method, looking now and then for a collapse; null if there is one, or no end is reached.
    /// </summary>
    public Summit? Climb(MixtureLikelihood likelihood, double[] start, double[][] seeds)
    {
        double[] point = [.. start];
        double[] hessian = new double[point.Length * point.Length];
        double before = double.NegativeInfinity;
        int iterations = 0;
        for (int check = 0; check < MaxChecks; check++)
        {
            Ascent ascent = Newton.Maximise(
                likelihood,
                point,
                hessian,
                likelihood.Held,
                new(null, cancellation),
                StepsBetweenChecks
            );
            bool finished = ascent.Ending != ClimbEnding.CapReached || ascent.Value - before < SameValue / 10;
            before = ascent.Value;
            iterations = iterations + ascent.Iterations;
            if (ascent.Ending == ClimbEnding.BadStart)
                break;
            if (collapse.Applies(likelihood, point, finished))
            {
                Interlocked.Increment(ref collapsed);
                break;
            }

            if (finished)
            {
                bool isMaximum =
                    ascent.Ending == ClimbEnding.Converged
                    && likelihood.TryCovariance(point, hessian, new double[hessian.Length]);
                return new(point, ascent.Value, IsRidge: !isMaximum, iterations, seeds);
            }
        }

        return null;
    }

    private static double ValueAt(MixtureLikelihood likelihood, double[] point) =>
        likelihood.Evaluate(point, new double[point.Length], new double[point.Length * point.Length]);

    /// <summary>Merges ends of equal height, highest first.</summary>
    private static List<Summit> Distinct(IEnumerable<Summit> ends)
    {
        List<Summit> summits = [];
        foreach (Summit end in ends.Where(end => double.IsFinite(end.Value)).OrderByDescending(end => end.Value))
        {
            double tolerance = SameValue + 100 * Newton.RoundingNoise(end.Value);
            if (summits is [.., { } last] && last.Value - end.Value < tolerance)
            {
                Summit kept = last.IsRidge && !end.IsRidge ? end : last;
                summits[^1] = kept with { Seeds = [.. last.Seeds, .. end.Seeds] };
            }
            else
            {
                summits.Add(end);
            }
        }

        return summits;
    }

    private MixtureLikelihood Explorer(int components) => new(full.Family, data.Coarse, components, full.ShapeIsKnown);

    private Summit? Explore(MixtureLikelihood likelihood, double[] start)
    {
        LabelEmStep em = new(likelihood);
        double[] seed = [.. start];
        double[] next = new double[start.Length];
        for (int step = 0; step < EmSteps; step++)
        {
            bool stepped = em.TryStep(seed, next) && double.IsFinite(ValueAt(likelihood, next));
            if (!stepped)
                break;
            next.CopyTo(seed, 0);
        }

        return Climb(likelihood, seed, [seed]);
    }

    /// <summary>Climbs on the full data from those ends of the binned search that are highest there.</summary>
    private List<Summit> Finish(List<Summit> summits)
    {
        List<Summit> onFullData = summits.ConvertAll(summit => summit with { Value = ValueAt(full, summit.Point) });
        Summit[] chosen = [.. onFullData.OrderByDescending(summit => summit.Value).Take(EndsFinished)];
        Summit?[] finished = new Summit?[chosen.Length];
        Workers.For(chosen.Length, full.Data.Threads, i => finished[i] = ClimbOn(chosen[i]));
        return Distinct(finished.OfType<Summit>());
    }

    private Summit? ClimbOn(Summit summit)
    {
        Summit? end = Climb(full, summit.Point, summit.Seeds);
        return end is null ? null : end with { Iterations = summit.Iterations + end.Iterations };
    }

    private Summit? Best(List<Summit> summits)
    {
        Summit? best = summits.Find(summit => !summit.IsRidge && summit.Value >= summits[0].Value - RidgeHandicap)
            ?? summits.FirstOrDefault();
        HigherRidge = best is null ? 0 : summits[0].Value - best.Value;
        return best;
    }
}
