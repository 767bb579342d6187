namespace Hazardry;

/// <summary>Where a climb of one family's likelihood began and ended.</summary>
/// <param name="Seed">The working parameters at the start.</param>
/// <param name="End">Those at the end.</param>
/// <param name="Height">The log-likelihood at the end.</param>
/// <param name="IsMaximum">Whether the end is a local maximum, as opposed to a point on the way to a limit.</param>
internal sealed record Climb(double[] Seed, double[] End, double Height, bool IsMaximum);

/// <summary>Finds the highest point of a likelihood that may have several maxima, or be highest in a limit.</summary>
internal sealed class GlobalSearch
{
    /// <summary>Above this many rows the survey reads binned data, and only the climbs read every row.</summary>
    private const int MostRowsSurveyed = 4000;

    private readonly Likelihood likelihood;
    private readonly CancellationToken cancellation;
    private readonly List<Climb> climbs = [];

    /// <summary>
    /// Searches, given a climb that has already been made. That one wins unless another is really higher.
    /// </summary>
    public GlobalSearch(
        Likelihood likelihood,
        double[] seed,
        double[] end,
        bool isMaximum,
        CancellationToken cancellation
    )
    {
        this.likelihood = likelihood;
        this.cancellation = cancellation;
        Climb first = Measure(seed, end, isMaximum);
        climbs.Add(first);

        bool isLarge = likelihood.Data.Columns.Sum(column => column.Count) > MostRowsSurveyed;
        AxisData surveyed = isLarge ? new BinnedData(likelihood.Data).Coarse : likelihood.Data;
        Slicer slicer = new(surveyed, likelihood.Formulas, likelihood.Held[0] ? seed[0] : null);
        double settledShape = likelihood.Held[1] || first.IsMaximum ? end[1] : double.NaN;
        ShapeSurvey survey = new(slicer, likelihood, settledShape, cancellation);
        foreach (Slice slice in survey.Peaks(isLarge ? double.NaN : settledShape))
            climbs.AddRange(slice.Peaks.Select(peak => ClimbFrom([peak.M, slice.S])));

        double[]? limit = survey.Limit is { } edge ? [edge.Top.M, edge.S] : null;
        Best = Choose(limit is null ? null : Measure(limit, limit, isMaximum: false));
        RivalHeight = climbs
            .Where(climb => !IsAtBest(climb))
            .Select(climb => climb.Height)
            .Append(HeightOfRisingLimits(survey))
            .Max();
    }

    /// <summary>
    /// The highest maximum; or, if that is not the highest point, a point on the way to the limit that beats it.
    /// </summary>
    public Climb Best { get; }

    /// <summary>
    /// The height of the best other maximum, or limit beyond a valley; negative infinity if there is none.
    /// </summary>
    public double RivalHeight { get; }

    /// <summary>Whether one log-likelihood is above another by more than the error of a climb.</summary>
    public static bool IsClearlyAbove(double height, double other) => height - other > 1e-7 + 1e-11 * Math.Abs(height);

    private Climb Choose(Climb? limit)
    {
        Climb highest = climbs.MaxBy(climb => climb.Height)!;
        Climb? maximum = climbs.Find(climb => climb.IsMaximum && !IsClearlyAbove(highest.Height, climb.Height));
        Climb best = maximum ?? highest;

        // A maximum that is only level with a limit lies on a ridge that leads there.
        return limit is null || IsClearlyAbove(best.Height, limit.Height) ? best : limit;
    }

    private double HeightOfRisingLimits(ShapeSurvey survey)
    {
        double height = double.NegativeInfinity;
        double bestShape = Best.End[1];
        foreach (Slice end in survey.Slices.Take(1).Concat(survey.Slices.TakeLast(1)))
        {
            IEnumerable<Slice> onTheWay = survey.Slices.Where(slice => (slice.S - bestShape) * (slice.S - end.S) < 0);
            if (onTheWay.Any(slice => slice.Height < end.Height - 0.01))
                height = Math.Max(height, Measure([], [end.Top.M, end.S], isMaximum: false).Height);
        }

        return height;
    }

    private bool IsAtBest(Climb climb) =>
        Math.Abs(climb.End[1] - Best.End[1]) < 1e-4
        && Math.Abs(climb.End[0] - Best.End[0]) < 1e-4 * likelihood.Formulas.LocationUnit(Best.End[1]);

    private Climb ClimbFrom(double[] seed)
    {
        double[] end = [.. seed];
        Span<double> hessian = stackalloc double[4];
        Ascent ascent = Newton.Maximise(likelihood, end, hessian, likelihood.Held, new(null, cancellation));
        bool isMaximum =
            ascent.Ending == ClimbEnding.Converged && likelihood.TryCovariance(end, hessian, stackalloc double[4]);
        Climb climb = Measure(seed, end, isMaximum);

        // A ridge can lead out to where the digits are lost, and then the seed is the last that is known of it.
        return double.IsFinite(climb.Height) ? climb : Measure(seed, seed, isMaximum: false);
    }

    private Climb Measure(double[] seed, double[] end, bool isMaximum)
    {
        Probe probe = Probe.At(likelihood.Data, likelihood.Formulas, end[0], end[1]);
        return probe.IsUsable
            ? new(seed, end, probe.Value, isMaximum)
            : new(seed, end, double.NegativeInfinity, IsMaximum: false);
    }
}
