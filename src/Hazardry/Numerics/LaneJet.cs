namespace Hazardry;

/// <summary>A <see cref="Jet"/> in each vector lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LaneJet(Vec value, Vec m, Vec s, Vec mm, Vec ms, Vec ss)
{
    public readonly Vec Value = value;
    public readonly Vec M = m;
    public readonly Vec S = s;
    public readonly Vec MM = mm;
    public readonly Vec MS = ms;
    public readonly Vec SS = ss;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneJet operator +(in LaneJet a, in LaneJet b) =>
        new(a.Value + b.Value, a.M + b.M, a.S + b.S, a.MM + b.MM, a.MS + b.MS, a.SS + b.SS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneJet operator -(in LaneJet a, in LaneJet b) =>
        new(a.Value - b.Value, a.M - b.M, a.S - b.S, a.MM - b.MM, a.MS - b.MS, a.SS - b.SS);

    public static LaneJet Of(in Jet jet) =>
        new(new(jet.Value), new(jet.M), new(jet.S), new(jet.MM), new(jet.MS), new(jet.SS));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneJet Select(Mask mask, in LaneJet a, in LaneJet b) =>
        new(
            Lanes.Select(mask, a.Value, b.Value),
            Lanes.Select(mask, a.M, b.M),
            Lanes.Select(mask, a.S, b.S),
            Lanes.Select(mask, a.MM, b.MM),
            Lanes.Select(mask, a.MS, b.MS),
            Lanes.Select(mask, a.SS, b.SS)
        );

    /// <summary>This jet plus <paramref name="weight"/> times <paramref name="term"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneJet Plus(Vec weight, in LaneJet term) =>
        new(
            Vector.MultiplyAddEstimate(weight, term.Value, Value),
            Vector.MultiplyAddEstimate(weight, term.M, M),
            Vector.MultiplyAddEstimate(weight, term.S, S),
            Vector.MultiplyAddEstimate(weight, term.MM, MM),
            Vector.MultiplyAddEstimate(weight, term.MS, MS),
            Vector.MultiplyAddEstimate(weight, term.SS, SS)
        );

    /// <summary>The jet of f(this), given f and its first two derivatives at this value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneJet Through(Vec f, Vec slope, Vec bend) =>
        new(f, slope * M, slope * S, slope * MM + bend * M * M, slope * MS + bend * M * S, slope * SS + bend * S * S);

    /// <summary>From the jet of ln p, the jet of ln(1 − p).</summary>
    public LaneJet Complement()
    {
        Vec p = Lanes.Exp(Value);
        Vec rest = -Lanes.ExpM1(Value, p);
        Vec odds = p / rest;
        Vec dm = -odds * M;
        Vec ds = -odds * S;
        LaneJet result = new(
            Lanes.LogOfRest(p, rest),
            dm,
            ds,
            dm * (M - dm) - odds * MM,
            dm * (S - ds) - odds * MS,
            ds * (S - ds) - odds * SS
        );

        // Where p underflows its derivatives may have overflowed, and their product is zero.
        return Select(Vector.Equals(p, Vec.Zero), default, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Total() =>
        new(Vector.Sum(Value), Vector.Sum(M), Vector.Sum(S), Vector.Sum(MM), Vector.Sum(MS), Vector.Sum(SS));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet First() =>
        new(Value.ToScalar(), M.ToScalar(), S.ToScalar(), MM.ToScalar(), MS.ToScalar(), SS.ToScalar());
}
