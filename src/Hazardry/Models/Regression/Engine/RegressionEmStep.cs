namespace Hazardry;

/// <summary>
/// Exact EM for a regression. As in <see cref="LifetimeEmStep"/> the missing data are the unseen lifetimes, those of
/// units that failed before they could enter included; here each row has a distribution of its own.
/// </summary>
internal sealed class RegressionEmStep(RegressionLikelihood likelihood) : IEmStep, IObjective
{
    /// <summary>
    /// The nodes of this many rows are kept for the whole M-step; the rest are made again, to bound the memory.
    /// </summary>
    private const int KeptRows = 20_000;

    private static readonly TanhSinhRule Rule = TanhSinhRule.Standard;

    private readonly int n = likelihood.Dimension;
    private readonly double[] from = new double[likelihood.Dimension];
    private readonly double[] spareNodes = new double[Rule.Length];
    private readonly List<double[]> keptNodes = [];

    public double Cost =>
        100 + n * (Data.Exact.Count + Data.Columns[1..].Sum(column => (double)column.Count) * Rule.Length);

    private AxisData Data => likelihood.Data;

    public bool TryStep(ReadOnlySpan<double> point, Span<double> next)
    {
        point.CopyTo(from);
        keptNodes.Clear();
        point.CopyTo(next);
        return Newton.Maximise(this, next, new double[n * n], likelihood.Held).Ending == ClimbEnding.Converged;
    }

    /// <summary>The expected complete-data log-likelihood, Q.</summary>
    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        double[] sums = new double[likelihood.Sums.Length];
        Span<double> terms = stackalloc double[n];
        likelihood.Sums.Add(likelihood.Matrix.Parts[0], point, sums, Data.Threads);
        int unseen = 0;
        foreach (TermRows rows in likelihood.Matrix.Parts.AsSpan(1))
        {
            for (int row = 0; row < rows.Column.Count; row++)
            {
                rows.Read(row, terms);
                (double, double) before = likelihood.Sums.Working(terms, from);
                double[] nodes = NodesOf(unseen++, rows.Column, row, before);
                double units = UnitsOf(rows.Column, row, before);
                (double m, double s) = likelihood.Sums.Working(terms, point);
                if (units > 0)
                {
                    likelihood.Sums.Add(
                        units * likelihood.Formulas.Sum(Term.Density, new(nodes, Rule.Weights), m, s),
                        terms,
                        sums
                    );
                }
            }
        }
        return likelihood.Sums.Unpack(sums, gradient, hessian);
    }

    public void Units(ReadOnlySpan<double> point, Span<double> units) => likelihood.Units(point, units);

    private double[] NodesOf(int unseen, TermColumn column, int row, (double M, double S) before)
    {
        if (unseen < keptNodes.Count)
            return keptNodes[unseen];

        double[] nodes = unseen < KeptRows ? new double[Rule.Length] : spareNodes;
        (double, double) bounds =
            column == Data.Entries ? (double.NegativeInfinity, column.X[row]) : column.Bounds(row);
        UnseenLifetimes.Nodes(likelihood.Formulas, Rule, bounds, before.M, before.S, nodes);
        if (unseen < KeptRows)
            keptNodes.Add(nodes);
        return nodes;
    }

    /// <summary>Each unit that entered at age e stands for F(e)/S(e) that never did.</summary>
    private double UnitsOf(TermColumn column, int row, (double M, double S) before)
    {
        if (column != Data.Entries)
            return column.Weights[row];
        double logSurvival = likelihood.Formulas.At(Term.Survival, column.X[row], before.M, before.S).Value;
        return -column.Weights[row] * Lanes.ExpM1(-logSurvival);
    }
}
