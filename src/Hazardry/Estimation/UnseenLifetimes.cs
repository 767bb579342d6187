namespace Hazardry;

/// <summary>Quadrature over the lifetime of a unit that is known only to lie between two points.</summary>
internal static class UnseenLifetimes
{
    /// <summary>
    /// Writes the positions at which to evaluate a function so that the rule's weights give its conditional
    /// expectation.
    /// </summary>
    public static void Nodes(
        FamilyFormulas formulas,
        TanhSinhRule rule,
        (double Lower, double Upper) bounds,
        double m,
        double s,
        Span<double> nodes
    )
    {
        // Count probability from the nearer tail, which keeps its digits.
        (double lower, double upper) = bounds;
        double whole = double.IsFinite(lower) ? formulas.At(Term.Survival, lower, m, s).Value : 0;
        double beyond = double.NegativeInfinity;
        Tail tail = double.IsFinite(upper) && whole > -Lanes.Ln2 ? Tail.Lower : Tail.Upper;
        if (tail == Tail.Lower)
        {
            whole = formulas.At(Term.Cdf, upper, m, s).Value;
            beyond = double.IsFinite(lower) ? formulas.At(Term.Cdf, lower, m, s).Value : beyond;
        }
        else if (double.IsFinite(upper))
        {
            beyond = formulas.At(Term.Survival, upper, m, s).Value;
        }

        double outside = Math.Exp(Math.Min(0, beyond - whole));
        for (int i = 0; i < rule.Length; i += Vec.Count)
        {
            Vec p = new(rule.Points, i);
            Vec logRest = new(rule.LogRests, i);
            Vec share = outside == 0 ? logRest : Lanes.LogOfRest(p * (1 - outside), Lanes.Exp(logRest) + p * outside);
            (new Vec(whole) + share).CopyTo(nodes[i..]);
        }

        formulas.Quantiles(nodes[..rule.Length], tail, m, s);
    }
}
