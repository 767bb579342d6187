using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>
/// Exact EM for a mixture, with the labels as the missing data: each M-step is a censored fit of one component to its share
/// of every row. Under truncation the units that never entered are missing too, and count as left-censored at entry.
/// </summary>
internal sealed class LabelEmStep(MixtureModel model) : IEmStep
{
    /// <summary>A smaller share changes no sum, and its row may lie where the component's terms overflow.</summary>
    private const double SmallestShare = 1e-30;

    private readonly SingleModel[] parts =
    [
        .. Enumerable.Range(0, model.Components).Select(_ => new SingleModel(model.Family, new())),
    ];
    private readonly double[] units = new double[model.Components];
    private readonly double[] logWeights = new double[model.Components];
    private readonly LaneJet[] jets = new LaneJet[model.Components * MixtureModel.BlockVectors];
    private readonly Vec[] shares = new Vec[model.Components];

    public double Cost => model.Components * (500 + 10.0 * model.Sample.Columns.Sum(column => column.Count));

    public bool TryStep(ReadOnlySpan<double> point, Span<double> next)
    {
        Expect(point);
        point.CopyTo(next);
        Span<double> hessian = stackalloc double[4];
        Held held = model.ShapeIsKnown ? default(Held).And(1) : default;
        for (int k = 0; k < parts.Length; k++)
        {
            // A share of the data may have no maximum of its own; the climb toward it still raises the likelihood.
            if (
                !(units[k] > 0)
                || Newton.Maximise(parts[k], next.Slice(Stride * k, 2), hessian, held, cap: 50).Ending
                    == Ending.BadStart
            )
            {
                return false;
            }

            next[Stride * k + 2] = point[^1] + Math.Log(units[k] / units[^1]);
        }

        return true;
    }

    /// <summary>Deals every row out among the components.</summary>
    private void Expect(ReadOnlySpan<double> point)
    {
        Sample sample = model.Sample;
        LogWeights(point, logWeights);
        Array.Clear(units);
        foreach (SingleModel part in parts)
        {
            for (int c = 0; c < sample.Columns.Length; c++)
            {
                part.Sample.Columns[c]
                    .Reset(
                        sample.Columns[c] == sample.Entries
                            ? 0
                            : sample.Columns[c].Count + (sample.Columns[c] == sample.Left ? sample.Entries.Count : 0)
                    );
            }
        }

        for (int c = 0; c < sample.Columns.Length; c++)
        {
            for (int start = 0; start < sample.Columns[c].Count; start += MixtureModel.BlockVectors * Vec.Count)
                Deal(c, model.FillBlock(sample.Columns[c], start, point, jets));
        }

        foreach (SingleModel part in parts)
        {
            foreach (SampleColumn column in part.Sample.Columns)
                column.Pad();
        }
    }

    private void Deal(int column, in RowSpan rows)
    {
        bool entries = model.Sample.Columns[column] == model.Sample.Entries;
        for (int first = 0; first < rows.X.Length; first += Vec.Count)
        {
            ReadOnlySpan<LaneJet> here = jets.AsSpan(first / Vec.Count);
            Vec logTotal = Share(here, MixtureModel.BlockVectors, logWeights, shares);
            for (int k = 0; k < parts.Length; k++)
            {
                // For each unit that entered, πₖ·Fₖ/S of component k did not. Entries' weights are negative.
                Vec share = entries
                    ? -Lanes.Exp(
                        new Vec(logWeights[k]) + Lanes.Log1MExp(here[k * MixtureModel.BlockVectors].Value) - logTotal
                    )
                    : shares[k];
                SampleColumn target = entries ? parts[k].Sample.Left : parts[k].Sample.Columns[column];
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
