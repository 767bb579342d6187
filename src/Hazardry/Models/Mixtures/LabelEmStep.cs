using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>
/// Exact EM for a mixture, with the labels as the missing data: each M-step is a censored fit of one component to its
/// share of every row. Under truncation the units that never entered are missing too, and count as left-censored at
/// entry.
/// </summary>
internal sealed class LabelEmStep(MixtureLikelihood likelihood) : IEmStep
{
    /// <summary>A smaller share changes no sum, and its row may lie where the component's terms overflow.</summary>
    private const double SmallestShare = 1e-30;

    private const int MostNewtonSteps = 50;

    private readonly PlainLikelihood[] parts =
    [
        .. Enumerable.Range(0, likelihood.Components).Select(_ => new PlainLikelihood(likelihood.Family, new())),
    ];
    private readonly double[] units = new double[likelihood.Components];
    private readonly double[] logWeights = new double[likelihood.Components];
    private readonly LaneJet[] jets = new LaneJet[likelihood.Components * MixtureLikelihood.BlockVectors];
    private readonly Vec[] shares = new Vec[likelihood.Components];

    public double Cost => likelihood.Components * (500 + 10.0 * likelihood.Data.Columns.Sum(column => column.Count));

    public bool TryStep(ReadOnlySpan<double> point, Span<double> next)
    {
        Expect(point);
        point.CopyTo(next);
        Span<double> hessian = stackalloc double[4];
        HeldParameters held = likelihood.ShapeIsKnown ? default(HeldParameters).And(1) : default;
        for (int k = 0; k < parts.Length; k++)
        {
            if (!(units[k] > 0))
                return false;

            // A share of the data may have no maximum of its own; the climb toward it still raises the likelihood.
            Ascent ascent = Newton.Maximise(parts[k], next.Slice(Stride * k, 2), hessian, held, cap: MostNewtonSteps);
            if (ascent.Ending == ClimbEnding.BadStart)
                return false;

            next[Stride * k + LogitSlot] = point[^1] + Math.Log(units[k] / units[^1]);
        }

        return true;
    }

    /// <summary>Deals every row out among the components.</summary>
    private void Expect(ReadOnlySpan<double> point)
    {
        AxisData data = likelihood.Data;
        LogWeights(point, logWeights);
        Array.Clear(units);
        foreach (PlainLikelihood part in parts)
        {
            for (int c = 0; c < data.Columns.Length; c++)
                part.Data.Columns[c].Reset(MostRowsDealt(data, data.Columns[c]));
        }

        for (int c = 0; c < data.Columns.Length; c++)
        {
            for (int start = 0; start < data.Columns[c].Count; start += MixtureLikelihood.BlockVectors * Vec.Count)
                Deal(c, likelihood.FillBlock(data.Columns[c], start, point, jets));
        }

        foreach (PlainLikelihood part in parts)
        {
            foreach (TermColumn column in part.Data.Columns)
                column.Pad();
        }
    }

    /// <summary>A component's share has no entries: they join its left-censored rows.</summary>
    private static int MostRowsDealt(AxisData data, TermColumn column)
    {
        if (column == data.Entries)
            return 0;
        return column == data.Left ? column.Count + data.Entries.Count : column.Count;
    }

    private void Deal(int column, in RowSpan rows)
    {
        bool entries = likelihood.Data.Columns[column] == likelihood.Data.Entries;
        for (int first = 0; first < rows.X.Length; first += Vec.Count)
        {
            ReadOnlySpan<LaneJet> here = jets.AsSpan(first / Vec.Count);
            Vec logTotal = Share(here, MixtureLikelihood.BlockVectors, logWeights, shares);
            for (int k = 0; k < parts.Length; k++)
            {
                Vec share = shares[k];
                if (entries)
                {
                    // For each unit that entered, πₖ·Fₖ/S of component k did not. Entries' weights are negative.
                    Vec logCdf = Lanes.Log1MExp(here[k * MixtureLikelihood.BlockVectors].Value);
                    share = -Lanes.Exp(new Vec(logWeights[k]) + logCdf - logTotal);
                }

                TermColumn target = entries ? parts[k].Data.Left : parts[k].Data.Columns[column];
                for (int lane = 0, row = first; lane < Vec.Count; lane++, row++)
                {
                    double weight = rows.Weights[row] * share[lane];
                    units[k] += weight;
                    if (weight > SmallestShare && target.Term == Term.Interval)
                        target.Add(rows.X[row], rows.Uppers[row], weight, rows.Widths[row]);
                    else if (weight > SmallestShare)
                        target.Add(rows.X[row], weight);
                }
            }
        }
    }
}
