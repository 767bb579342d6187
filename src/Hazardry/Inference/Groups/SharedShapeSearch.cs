namespace Hazardry;

/// <summary>
/// Finds the log shape that suits several cells best, each with a location of its own. The sum of their profiles is a
/// function of one variable, so the work grows only in proportion to the cells.
/// </summary>
internal sealed class SharedShapeSearch(FamilyFormulas formulas, IReadOnlyList<CellProfile> cells) : IObjective
{
    private const int MostIterations = 200;

    /// <summary>A profile with less curvature than this is a ridge that leads to a limit.</summary>
    private const double FlatCurvature = 1e-7;

    /// <summary>Further than this from the typical shape, late entry cancels enough digits to fake a peak.</summary>
    private const double OrdinaryWithin = 5;

    /// <summary>The survey's gaps: this at the centre, and in proportion to the distance beyond EvenWithin.</summary>
    private const double FinestGap = 0.25;
    private const double EvenWithin = 2;

    /// <summary>The best log shape; NaN if there is no maximum.</summary>
    public double Find(CancellationToken cancellation)
    {
        double start = Start();
        if (double.IsNaN(start))
            return double.NaN;

        Peak first = ClimbFrom(start, cancellation);
        bool isUnimodal = cells.All(cell => cell.HasOneMaximumAtMost);
        if (isUnimodal && first.IsMaximum && !cells.Any(cell => cell.HasLateEntry))
            return first.S;

        (double lowest, double typical, double highest) = formulas.ShapesWorthTrying(cells.Max(cell => cell.Range()));
        if (isUnimodal && first.IsMaximum && Math.Abs(first.S - typical) < OrdinaryWithin)
            return first.S;

        List<Peak> survey = [.. Walk(typical, lowest, firstStep: 1, cancellation)];
        survey.Reverse();
        survey.AddRange(Walk(typical, highest, firstStep: 0, cancellation));
        return Choose(first, survey, cancellation);
    }

    /// <summary>The sum of the cells' profiles. It leaves each cell at its best location.</summary>
    public Jet At(double logShape)
    {
        Jet total = default;
        for (int i = 0; i < cells.Count && !double.IsNaN(total.Value); i++)
            total += cells[i].At(logShape);
        return total;
    }

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        Jet total = At(point[0]);
        gradient[0] = total.S;
        hessian[0] = total.SS;
        return total.Value;
    }

    public void Units(ReadOnlySpan<double> point, Span<double> units) => units[0] = 1;

    /// <summary>
    /// The mean guess of the cells that measure scatter. NaN if none does: every narrower distribution then fits
    /// better.
    /// </summary>
    private double Start()
    {
        double sum = 0;
        double weight = 0;
        bool hasScatter = false;
        bool hasExactTime = false;
        foreach (CellProfile cell in cells)
        {
            AxisData data = cell.Data;
            bool isScattered = data.LatestAlive > data.EarliestFailed;

            // Cohorts that entered at different ages and were inspected at the same one may still measure it.
            bool hasCohorts = cell.HasLateEntry && data.LatestAlive == data.EarliestFailed && data.Exact.Count == 0;
            hasScatter |= isScattered;
            hasExactTime |= data.Exact.Count > 0;
            if (isScattered || hasCohorts)
            {
                sum += data.FailedUnits * cell.GuessShape();
                weight += data.FailedUnits;
            }
        }

        return hasExactTime && !hasScatter ? double.NaN : sum / weight;
    }

    private Peak ClimbFrom(double start, CancellationToken cancellation)
    {
        Span<double> point = [start];
        Span<double> hessian = [0];
        Ascent ascent = Newton.Maximise(this, point, hessian, default, new(null, cancellation), MostIterations);
        bool isMaximum = ascent.Ending == ClimbEnding.Converged && hessian[0] < -FlatCurvature;
        return new(point[0], double.IsFinite(ascent.Value) ? ascent.Value : double.NegativeInfinity, isMaximum);
    }

    /// <summary>The profile from the centre toward one limit, until it is hopeless or its digits run out.</summary>
    private IEnumerable<Peak> Walk(double centre, double end, int firstStep, CancellationToken cancellation)
    {
        double hopelessDrop = 50 + 3 * cells.Sum(cell => cell.Data.FailedUnits);
        double reach = Math.Abs(end - centre);
        double best = double.NegativeInfinity;
        double distance = 0;
        for (int step = firstStep; distance < reach; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            distance = Math.Min(reach, EvenWithin * Math.Sinh(step * FinestGap / EvenWithin));
            double s = centre + Math.CopySign(distance, end - centre);
            double height = At(s).Value;
            if (!double.IsFinite(height))
            {
                if (double.IsFinite(best))
                    yield break;
                continue;
            }

            yield return new(s, height, IsMaximum: false);
            best = Math.Max(best, height);
            if (height < best - hopelessDrop)
                yield break;
        }
    }

    /// <summary>Climbs each rise of the survey. The highest summit stands if it beats both limits.</summary>
    private double Choose(Peak first, List<Peak> survey, CancellationToken cancellation)
    {
        List<Peak> climbs = [first];
        for (int i = 1; i < survey.Count - 1; i++)
        {
            double height = survey[i].Height;
            double before = survey[i - 1].Height;
            double after = survey[i + 1].Height;
            if (height >= before && height > after && GlobalSearch.IsClearlyAbove(height, Math.Min(before, after)))
                climbs.Add(ClimbFrom(survey[i].S, cancellation));
        }

        if (climbs.Where(climb => climb.IsMaximum).MaxBy(climb => climb.Height) is not { } best)
            return double.NaN;

        IEnumerable<Peak> limits = survey.Take(1).Concat(survey.TakeLast(1));
        bool beatsLimits = limits.All(limit => GlobalSearch.IsClearlyAbove(best.Height, limit.Height));
        bool isBeaten = climbs.Exists(climb => GlobalSearch.IsClearlyAbove(climb.Height, best.Height));
        return beatsLimits && !isBeaten && StandsOut(best) ? best.S : double.NaN;
    }

    /// <summary>
    /// Far along a ridge the derivatives are rounding error and can fake a summit, but the heights cannot.
    /// </summary>
    private bool StandsOut(Peak peak) =>
        GlobalSearch.IsClearlyAbove(peak.Height, At(peak.S - FinestGap).Value)
        && GlobalSearch.IsClearlyAbove(peak.Height, At(peak.S + FinestGap).Value);

    private sealed record Peak(double S, double Height, bool IsMaximum);
}
