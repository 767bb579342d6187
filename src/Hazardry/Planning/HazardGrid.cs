namespace Hazardry;

/// <summary>A symmetric 2 × 2 information in the working parameters m and s.</summary>
internal readonly record struct WorkingInformation(double MM, double MS, double SS)
{
    public static WorkingInformation Outer(double m, double s) => new(m * m, m * s, s * s);

    public WorkingInformation Plus(double weight, in WorkingInformation term) =>
        new(MM + weight * term.MM, MS + weight * term.MS, SS + weight * term.SS);
}

/// <summary>A quadrature node in the cumulative hazard H.</summary>
/// <param name="Hazard">H.</param>
/// <param name="LogCdf">ln(1 − e^−H).</param>
/// <param name="Weight">The stretch of H that the node stands for.</param>
/// <param name="LogTime">The log of the stretch of age that it stands for.</param>
/// <param name="PerFailure">
/// The information in a failure there: the outer product of the gradient of the log hazard.
/// </param>
internal readonly record struct HazardNode(
    double Hazard,
    double LogCdf,
    double Weight,
    double LogTime,
    WorkingInformation PerFailure
);

/// <summary>
/// Gauss-Legendre panels over the cumulative hazard, narrow enough to resolve every order statistic of n lifetimes.
/// </summary>
internal sealed class HazardGrid
{
    private const double Farthest = 1e5;

    private static readonly GaussRule Rule = new(12);

    private readonly FamilyDistribution life;
    private readonly long units;
    private readonly double[] cuts;
    private readonly double first;

    /// <param name="life">The distribution.</param>
    /// <param name="units">The number of lifetimes.</param>
    /// <param name="cuts">Cumulative hazards at which an integrand jumps.</param>
    public HazardGrid(FamilyDistribution life, long units, params double[] cuts)
    {
        this.life = life;
        this.units = units;
        this.cuts = [.. cuts.Where(cut => cut > 0).Append(Farthest).Order()];
        first = Math.Max(1e-300, 1e-14 * Math.Min(1.0 / units, this.cuts[0]));
        LogTypicalTime = Math.Log(life.TimeAt(-2.0 / units, Tail.Upper) - life.TimeAt(-0.5 / units, Tail.Upper));
    }

    /// <summary>The age at which the grid starts, before which nothing happens.</summary>
    public double StartTime => life.TimeAt(-first, Tail.Upper);

    /// <summary>The log of the scatter of the first failure: a stretch of age is negligible against this.</summary>
    public double LogTypicalTime { get; }

    /// <summary>
    /// The nodes in order, out to a cumulative hazard of 100,000. An integral that has not settled by then is infinite.
    /// </summary>
    public IEnumerable<HazardNode> Nodes()
    {
        (Axis axis, double m, double s) = life.Working;
        FamilyFormulas formulas = life.Family.Formulas;
        double[] x = new double[Lanes.Padded(Rule.Points.Length)];
        LaneJet[] jets = new LaneJet[x.Length / Vec.Count];
        for (double from = first, to; from < Farthest; from = to)
        {
            double orderSpread = Math.Sqrt(Lanes.ExpM1(Math.Min(from, 100)) / units);
            to = Math.Min(
                from + Math.Min(2 * from, Math.Min(2 * orderSpread, Math.Max(1.5, from / 4))),
                Array.Find(cuts, cut => cut > from)
            );
            for (int i = 0; i < x.Length; i++)
                x[i] = -double.Lerp(from, to, Rule.Points[Math.Min(i, Rule.Points.Length - 1)]);
            formulas.Quantiles(x, Tail.Upper, m, s);
            formulas.Fill(Term.Hazard, new(x, default), m, s, jets);
            for (int i = 0; i < Rule.Points.Length; i++)
            {
                LaneJet jet = jets[i / Vec.Count];
                int lane = i % Vec.Count;
                double hazard = double.Lerp(from, to, Rule.Points[i]);
                double weight = (to - from) * Rule.Weights[i];
                double logStretch = axis.IsLog ? x[i] + Math.Log(axis.Origin) : Math.Log(axis.Unit);
                yield return new(
                    hazard,
                    Lanes.Log1MExp(-hazard),
                    weight,
                    Math.Log(weight) + logStretch - jet.Value[lane],
                    WorkingInformation.Outer(jet.M[lane], jet.S[lane])
                );
            }
        }
    }

    /// <summary>
    /// Whether a probability adds nothing at a node, either to a count or, with the age that it spans, to a duration.
    /// </summary>
    public bool IsNegligible(double logProbability, in HazardNode node) =>
        logProbability + Math.Max(Math.Log(units), node.LogTime - LogTypicalTime) < -40;
}
