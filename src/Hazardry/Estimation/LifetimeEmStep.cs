namespace Hazardry;

/// <summary>
/// Exact EM for one family, with the unseen lifetimes as the missing data. Under truncation these include the units
/// that failed before they could enter: each unit that entered at age e stands for F(e)/S(e) of them.
/// </summary>
internal sealed class LifetimeEmStep(AxisData data, FamilyFormulas formulas, HeldParameters held) : IEmStep, IObjective
{
    /// <summary>
    /// Nodes are made for this many rows at a time, which bounds the memory; a single block is kept for the whole
    /// M-step.
    /// </summary>
    private const int BlockRows = 2048;

    private static readonly TanhSinhRule Rule = TanhSinhRule.Standard;

    private readonly TermColumn imputed = new(Term.Density);
    private readonly double[] nodes = new double[Rule.Length];
    private readonly double[] weights = new double[Rule.Length];
    private readonly bool hasClosedForm = formulas.SufficientPair(default, 0, 0) is not null;
    private double fromM;
    private double fromS;

    public double Cost => 100 + data.Exact.Count + UnseenRows * (hasClosedForm ? 10.0 : Rule.Length);

    private int UnseenRows => data.Right.Count + data.Left.Count + data.Intervals.Count + data.Entries.Count;

    public bool TryStep(ReadOnlySpan<double> point, Span<double> next)
    {
        fromM = point[0];
        fromS = point[1];
        if (hasClosedForm)
            ImputeSufficientPair();
        else if (UnseenRows <= BlockRows)
            ImputeBlock(0);

        point.CopyTo(next);
        return Newton.Maximise(this, next, stackalloc double[4], held).Ending == ClimbEnding.Converged;
    }

    /// <summary>The expected complete-data log-likelihood, Q.</summary>
    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        Jet total = hasClosedForm ? default : data.Exact.Sum(formulas, point[0], point[1], data.Threads);
        if (hasClosedForm || UnseenRows <= BlockRows)
            return (total + imputed.Sum(formulas, point[0], point[1], 1)).Unpack(gradient, hessian);

        for (int first = 0; first < UnseenRows; first += BlockRows)
        {
            ImputeBlock(first);
            total += imputed.Sum(formulas, point[0], point[1], 1);
        }

        return total.Unpack(gradient, hessian);
    }

    public void Units(ReadOnlySpan<double> point, Span<double> units)
    {
        units[0] = formulas.LocationUnit(point[1]);
        units[1] = 1;
    }

    private void ImputeSufficientPair()
    {
        double units = data.Units;
        for (int row = 0; row < data.Entries.Count; row++)
            units += NeverEntered(row);

        (double centre, double halfWidth) = formulas
            .SufficientPair(1 / units * data.LogLikelihood(formulas, fromM, fromS), fromM, fromS)!
            .Value;
        imputed.Reset(2);
        imputed.Add(centre - halfWidth, 0.5);
        imputed.Add(centre + halfWidth, 0.5);
        imputed.Pad();
    }

    private void ImputeBlock(int first)
    {
        imputed.Reset(Math.Min(BlockRows, UnseenRows) * Rule.Length);
        int skipped = 0;
        foreach (TermColumn column in data.Columns.AsSpan(1))
        {
            for (
                int row = Math.Max(0, first - skipped);
                row < Math.Min(column.Count, first + BlockRows - skipped);
                row++
            )
            {
                if (column == data.Entries)
                    Impute((double.NegativeInfinity, column.X[row]), NeverEntered(row));
                else
                    Impute(column.Bounds(row), column.Weights[row]);
            }

            skipped += column.Count;
        }
    }

    private void Impute((double Lower, double Upper) bounds, double units)
    {
        if (units == 0)
            return;

        UnseenLifetimes.Nodes(formulas, Rule, bounds, fromM, fromS, nodes);
        for (int i = 0; i < weights.Length; i += Vec.Count)
            (new Vec(Rule.Weights, i) * units).CopyTo(weights, i);
        imputed.AddRange(nodes, weights);
    }

    private double NeverEntered(int row) =>
        -data.Entries.Weights[row] * Lanes.ExpM1(-formulas.At(Term.Survival, data.Entries.X[row], fromM, fromS).Value);
}
