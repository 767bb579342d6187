namespace Hazardry;

/// <summary>
/// One cell's log-likelihood as a function of the log shape, with the location at its best. Cells have axes of their
/// own, so the log shape is that of an axis whose unit is 1. It can be reloaded.
/// </summary>
internal sealed class CellProfile(Family family)
{
    private const int MostQuickSteps = 12;
    private const double LongestStep = 2;
    private const double SettledStep = 1e-6;

    /// <summary>Within this change of log shape, the last location is a better start than a fresh guess.</summary>
    private const double NearbyShape = 0.5;

    /// <summary>So many ordinary moves before the data, a likelihood that levels off has done so.</summary>
    private const double FarMoves = 40;

    private readonly PlainLikelihood likelihood = new(family, new());
    private double logUnit;

    /// <summary>The log shape of the last evaluation, on the cell's own axis.</summary>
    private double s;

    /// <summary>The best location there.</summary>
    private double m;

    /// <summary>How fast that location moves with the log shape.</summary>
    private double drift;

    public AxisData Data => likelihood.Data;

    /// <summary>Whether the likelihood is known to have no second peak, in location and shape together.</summary>
    public bool HasOneMaximumAtMost => Existence.HasOneMaximumAtMost(likelihood);

    public bool HasLateEntry => Data.Entries.Count > 0;

    private FamilyFormulas Formulas => likelihood.Formulas;

    public void Load(RowStore rows)
    {
        Data.Load(rows, family);
        logUnit = Math.Log(Data.Axis.Unit);
        s = double.NaN;
    }

    /// <summary>A rough log shape from this cell alone.</summary>
    public double GuessShape()
    {
        Span<double> point = [double.NaN, double.NaN];
        StartingValues.Complete(Data, Formulas, point);
        return point[1] + logUnit;
    }

    /// <summary>The length of axis that the rows cover, in a unit that all cells share.</summary>
    public double Range()
    {
        (double earliest, double latest) = Data.Extent();
        return (latest - earliest) * Data.Axis.Unit;
    }

    /// <summary>The profile and its derivatives in s, without the Jacobian. NaN where its digits are lost.</summary>
    public Jet At(double logShape)
    {
        double next = logShape - logUnit;
        bool isNearby = Math.Abs(next - s) < NearbyShape && double.IsFinite(m);
        Span<double> start = [isNearby ? m + drift * (next - s) : double.NaN, next];
        s = next;

        // Late entry can give the location several peaks, unless it only changes the exposure.
        if (!HasLateEntry || Formulas.HasProportionalHazards)
        {
            StartingValues.Complete(Data, Formulas, start);
            if (TryClimb(start[0], out Jet top))
                return Eliminate(top);
        }

        Slice slice = new Slicer(Data, Formulas, fixedLocation: null).Cut(s);
        m = slice.Top.M;
        drift = 0;
        if (slice.IsCutOff || !slice.Top.IsUsable)
            return new(double.NaN, 0, 0, 0, 0, 0);
        return Eliminate(Data.LogLikelihood(Formulas, m, s));
    }

    /// <summary>
    /// Whether the last location is a true peak. After late entry, ever shorter lives can fit as well or better.
    /// </summary>
    public bool LocationIsFinite()
    {
        if (!HasLateEntry)
            return true;

        double far = Math.Min(m, Data.Extent().Earliest) - FarMoves * Formulas.LocationUnit(s);
        Probe limit = Probe.At(Data, Formulas, far, s);
        return !limit.IsUsable || GlobalSearch.IsClearlyAbove(Probe.At(Data, Formulas, m, s).Value, limit.Value);
    }

    /// <summary>Names the parameters of the last evaluation; false if one is beyond the range of doubles.</summary>
    public bool TryName(Span<double> parameters) => likelihood.TryName([m, s], parameters);

    /// <summary>Plain Newton steps on the location, which nearly always suffice and allocate nothing.</summary>
    private bool TryClimb(double start, out Jet jet)
    {
        double unit = Formulas.LocationUnit(s);
        m = start;
        jet = default;
        for (int i = 0; i < MostQuickSteps; i++)
        {
            jet = Data.LogLikelihood(Formulas, m, s);
            double step = -jet.M / jet.MM / unit;
            if (!(jet.MM < 0) || !double.IsFinite(step + jet.Value))
                return false;
            if (Math.Abs(step) < SettledStep)
                return !HasLateEntry || Probe.At(Data, Formulas, m, s).IsUsable;
            m += unit * Math.Clamp(step, -LongestStep, LongestStep);
        }

        return false;
    }

    /// <summary>Takes the last small step in the location, and leaves a function of the log shape alone.</summary>
    private Jet Eliminate(in Jet jet)
    {
        double step = -jet.M / jet.MM;
        bool isFlat = !(jet.MM < 0) || !(Math.Abs(step) < 0.01 * Formulas.LocationUnit(s));
        if (isFlat)
        {
            drift = 0;
            return new(jet.Value, 0, jet.S, 0, 0, jet.SS);
        }

        m += step;
        drift = -jet.MS / jet.MM;
        return new(jet.Value + 0.5 * step * jet.M, 0, jet.S + step * jet.MS, 0, 0, jet.SS + drift * jet.MS);
    }
}
