namespace Hazardry;

/// <summary>
/// Decides from the design, before any iteration, that a regression has no finite maximum. It has none if the
/// locations can move so that no row becomes less likely, or if some locations agree with every row at once, so that
/// the scatter can shrink without end.
/// </summary>
/// <remarks>
/// Take a move d of the coefficients, and a row with terms z. The row becomes no less likely if z·d ≥ 0 where its unit
/// was seen working, and z·d ≤ 0 where it had failed; a failure is both, so z·d = 0. For the scatter, move the
/// coefficients over σ by d and 1/σ by τ ≥ 0, and put z·d − τ·x for z·d at each of the row's positions x.
/// </remarks>
/// <param name="likelihood">The regression, with its terms loaded.</param>
/// <param name="point">A point with the held parameters in place.</param>
internal sealed class Separation(RegressionLikelihood likelihood, double[] point)
{
    /// <summary>Of many rows, about this many are tried first: they nearly always rule out every direction.</summary>
    private const int SampledRows = 2000;

    private readonly AxisData data = likelihood.Data;
    private readonly int locations = likelihood.Locations;

    /// <summary>
    /// A direction of the location's parameters along which the likelihood only rises; null if there is none.
    /// </summary>
    public double[]? Escape { get; private set; }

    /// <summary>Whether there is no <see cref="Escape"/>, but the scatter can shrink without end.</summary>
    public bool Collapses { get; private set; }

    /// <summary>Which of the design's rows count; all if null.</summary>
    private Predicate<int>? Only { get; init; }

    /// <summary>
    /// A row of a level that has a shape of its own, and whose timed failures the locations can all place exactly; null
    /// if there is none. That level's scatter can vanish, whatever it costs the others.
    /// </summary>
    public int? CollapsingLevel()
    {
        Formula formula = likelihood.Formula;
        if (Enumerable.Range(locations, formula.Shape.Count).Any(index => likelihood.Held[index]))
            return null;

        for (int variable = formula.Location.Variables.Length; variable < formula.Variables.Length; variable++)
        {
            double[] levels = likelihood.Design.Values[variable];
            int timedFailures = formula.Variables[variable].IsFactor ? data.Exact.Count : 0;
            IEnumerable<int> sources = Enumerable
                .Range(0, timedFailures)
                .Select(row => likelihood.Matrix.SourceOf(data.Exact, row));
            foreach (int source in sources.DistinctBy(row => levels[row]))
            {
                Separation ofLevel = new(likelihood, point) { Only = row => levels[row] == levels[source] };
                if (ofLevel.Direction(withScatter: true) is [.., > 1e-7])
                    return source;
            }
        }
        return null;
    }

    /// <summary>Sets <see cref="Escape"/> and <see cref="Collapses"/>.</summary>
    public void Check()
    {
        // An escape is a direction with scatter too, so for most data one search rules out both.
        bool scatterIsFree = !likelihood.Held[locations];
        if (scatterIsFree && Direction(withScatter: true) is null)
            return;

        Escape = Direction(withScatter: false)?[..locations];
        Collapses = scatterIsFree && Escape is null;
    }

    /// <summary>
    /// With scatter, the last coordinate is the change of 1/σ and the others that of the coefficients over σ.
    /// </summary>
    private double[]? Direction(bool withScatter)
    {
        int rows = data.Exact.Count + data.Right.Count + data.Left.Count + data.Intervals.Count;
        if (rows > 2 * SampledRows && Constraints(withScatter, rows / SampledRows).IsClosed())
            return null;
        return Constraints(withScatter, stride: 1).Direction();
    }

    private bool Counts(TermColumn column, int row) => Only?.Invoke(likelihood.Matrix.SourceOf(column, row)) ?? true;

    private Cone Constraints(bool withScatter, int stride)
    {
        int freedom = withScatter ? 1 : 0;
        for (int term = 0; term < locations; term++)
            freedom += likelihood.Held[term] ? 0 : 1;

        Cone cone = new(freedom);
        Span<double> normal = stackalloc double[locations + 1];
        foreach (TermRows rows in likelihood.Matrix.Parts)
        {
            bool pins = rows.Column == data.Exact || (rows.Column == data.Intervals && !withScatter);
            for (int row = 0; pins && row < rows.Column.Count && !cone.IsPinned; row += stride)
            {
                if (Counts(rows.Column, row) && WasSeenWorking(rows.Column, row))
                    cone.Pin(Normal(rows, row, rows.Column.X[row], 1, withScatter, normal));
            }
        }

        if (cone.IsPinned)
            return cone;

        normal.Clear();
        normal[^1] = withScatter ? 1 : 0;
        cone.Bound(normal);
        foreach (TermRows rows in likelihood.Matrix.Parts)
        {
            TermColumn column = rows.Column;
            for (int row = 0; column != data.Entries && row < column.Count; row += stride)
            {
                if (!Counts(column, row))
                    continue;

                // A location may rise past an age at which its unit was working, and fall past one by which it had
                // failed.
                if (WasSeenWorking(column, row))
                    cone.Bound(Normal(rows, row, column.X[row], 1, withScatter, normal));
                double failedBy = column == data.Intervals ? column.Uppers[row] : column.X[row];
                if (column != data.Right)
                    cone.Bound(Normal(rows, row, failedBy, -1, withScatter, normal));
            }
        }
        return cone;
    }

    /// <summary>Writes how far the row's location gains on a position, for a unit move of each coordinate.</summary>
    private Span<double> Normal(
        TermRows rows,
        int row,
        double position,
        int sign,
        bool withScatter,
        Span<double> normal
    )
    {
        rows.Read(row, normal[..locations]);
        for (int term = 0; term < locations; term++)
        {
            if (likelihood.Held[term])
                position -= point[term] * normal[term];
            normal[term] *= likelihood.Held[term] ? 0 : sign;
        }

        normal[^1] = withScatter ? -sign * position : 0;
        return normal;
    }

    /// <summary>Whether a row's units are known to have lived for any time after they came under observation.</summary>
    private bool WasSeenWorking(TermColumn column, int row)
    {
        if (column == data.Left)
            return false;
        int entry = data.Entries.SourceRows!.BinarySearch(column.SourceRows![row]);
        return entry < 0 || data.Entries.X[entry] < column.X[row];
    }
}
