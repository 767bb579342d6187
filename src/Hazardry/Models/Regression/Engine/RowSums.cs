using System.Runtime.InteropServices;

namespace Hazardry;

/// <summary>
/// Sums a regression's log-likelihood over rows. A row's location is a shift of its position, so the family's own
/// kernel gives its jet, and the chain rule spreads that over the terms.
/// </summary>
/// <param name="formulas">The family.</param>
/// <param name="locations">The number of the location's terms, which come first.</param>
/// <param name="n">The number of all terms.</param>
internal sealed class RowSums(FamilyFormulas formulas, int locations, int n)
{
    /// <summary>
    /// The length of the sums: the value, the gradient, and the Hessian with its lower triangle filled.
    /// </summary>
    public int Length => 1 + n + n * n;

    /// <summary>Adds the rows of one column.</summary>
    public void Add(TermRows rows, ReadOnlySpan<double> point, Span<double> sums, int threads)
    {
        if (rows.Column.Chunks == 1)
            AddChunk(rows, 0, point, sums);
        else if (rows.Column.Chunks > 1)
            Workers.AddUp(rows.Column.Chunks, threads, sums, AdderOf(rows, point.ToArray()));
    }

    /// <summary>Adds one row, given its jet.</summary>
    public void Add(in Jet jet, ReadOnlySpan<double> terms, Span<double> sums)
    {
        sums[0] += jet.Value;
        for (int j = 0; j < n; j++)
        {
            bool isLocation = j < locations;
            sums[1 + j] += (isLocation ? jet.M : jet.S) * terms[j];
            double withLocation = (isLocation ? jet.MM : jet.MS) * terms[j];
            Span<double> row = sums.Slice(1 + n + j * n, j + 1);
            for (int k = 0; k <= j; k++)
                row[k] += (k < locations ? withLocation : jet.SS * terms[j]) * terms[k];
        }
    }

    /// <summary>Writes the gradient and the whole Hessian, and returns the value.</summary>
    public double Unpack(ReadOnlySpan<double> sums, Span<double> gradient, Span<double> hessian)
    {
        for (int j = 0; j < n; j++)
        {
            gradient[j] = sums[1 + j];
            for (int k = 0; k <= j; k++)
                hessian[j * n + k] = hessian[k * n + j] = sums[1 + n + j * n + k];
        }
        return sums[0];
    }

    /// <summary>The location and the log shape of a row with these terms.</summary>
    public (double M, double S) Working(ReadOnlySpan<double> terms, ReadOnlySpan<double> point) =>
        (SmallMatrix.Dot(terms[..locations], point), SmallMatrix.Dot(terms[locations..], point[locations..]));

    private static ReadOnlySpan<Vec> AsLanes(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vec>(values);

    private static ReadOnlySpan<double> AsNumbers(ReadOnlySpan<Vec> values) => MemoryMarshal.Cast<Vec, double>(values);

    private Action<int, double[]> AdderOf(TermRows rows, double[] point) =>
        (chunk, sums) => AddChunk(rows, chunk, point, sums);

    // Clearing the scratch, which is always written before it is read, would be a tenth of a small fit.
    [SkipLocalsInit]
    private void AddChunk(TermRows rows, int chunk, ReadOnlySpan<double> point, Span<double> sums)
    {
        (int first, int end) = rows.BlocksOf(chunk);
        int most = rows[first].Length;
        Span<LaneJet> jets = stackalloc LaneJet[most];
        Span<Vec> scratch = stackalloc Vec[6 * most];
        for (int index = first; index < end; index++)
        {
            TermBlock block = rows[index];
            TermBlock work = new(scratch, block.Length);
            RowSpan positions = rows.RowsOf(index);
            FillJets(rows.Column.Term, positions, block, point, work, jets[..block.Length]);
            Spread(jets[..block.Length], AsLanes(positions.Weights), block, work, sums);
        }
    }

    private void FillJets(
        Term term,
        in RowSpan rows,
        TermBlock block,
        ReadOnlySpan<double> point,
        TermBlock work,
        Span<LaneJet> jets
    )
    {
        Span<Vec> location = work[0];
        Span<Vec> lowers = work[1];
        Span<Vec> uppers = work[2];
        block.Combine(point[..locations], location);
        Shift(AsLanes(rows.X), location, lowers);
        Shift(AsLanes(rows.Uppers), location, uppers);
        if (n == locations + 1)
        {
            formulas.Fill(
                term,
                new(AsNumbers(lowers), default, AsNumbers(uppers), rows.Widths),
                0,
                point[locations],
                jets
            );
            return;
        }

        Span<Vec> shapes = work[3];
        block.From(locations).Combine(point[locations..], shapes);
        for (int i = 0; i < jets.Length; i++)
        {
            ReadOnlySpan<double> widths = term == Term.Interval ? rows.Widths[(i * Vec.Count)..] : default;
            jets[i] = AtOwnShapes(
                term,
                new(AsNumbers(lowers.Slice(i, 1)), default, AsNumbers(uppers[i..]), widths),
                shapes[i]
            );
        }

        static void Shift(ReadOnlySpan<Vec> positions, ReadOnlySpan<Vec> by, Span<Vec> shifted)
        {
            for (int i = 0; i < positions.Length; i++)
                shifted[i] = positions[i] - by[i];
        }
    }

    /// <summary>A kernel has one shape, so a vector of rows is evaluated once for each shape among them.</summary>
    private LaneJet AtOwnShapes(Term term, in RowSpan rows, Vec shapes)
    {
        LaneJet all = LaneJet.Of(new(double.NaN, 0, 0, 0, 0, 0));
        for (int lane = 0; lane < Vec.Count; lane++)
        {
            if (lane > 0 && shapes[lane] == shapes[lane - 1])
                continue;
            LaneJet some = default;
            formulas.Fill(term, rows, 0, shapes[lane], new(ref some));
            all = LaneJet.Select(Vector.Equals(shapes, new Vec(shapes[lane])), some, all);
        }
        return all;
    }

    private void Spread(
        ReadOnlySpan<LaneJet> jets,
        ReadOnlySpan<Vec> weights,
        TermBlock block,
        TermBlock work,
        Span<double> sums
    )
    {
        Span<Vec> m = work[0];
        Span<Vec> s = work[1];
        Span<Vec> mm = work[2];
        Span<Vec> ms = work[3];
        Span<Vec> ss = work[4];
        Vec value = Vec.Zero;
        for (int i = 0; i < jets.Length; i++)
        {
            Vec weight = weights[i];
            ref readonly LaneJet jet = ref jets[i];
            value = Lanes.MulAdd(weight, jet.Value, value);
            m[i] = weight * jet.M;
            s[i] = weight * jet.S;
            mm[i] = weight * jet.MM;
            ms[i] = weight * jet.MS;
            ss[i] = weight * jet.SS;
        }

        sums[0] += Vector.Sum(value);
        for (int j = 0; j < n; j++)
        {
            bool isLocation = j < locations;
            Span<double> row = sums.Slice(1 + n + j * n, j + 1);
            sums[1 + j] += LaneSpans.Dot(isLocation ? m : s, block[j]);
            AddProducts(isLocation ? mm : ms, block[j], block, work[5], row[..Math.Min(j + 1, locations)]);
            if (!isLocation)
                AddProducts(ss, block[j], block.From(locations), work[5], row[locations..]);
        }
    }

    /// <summary>
    /// Adds to each entry of a row the sum of bend × term × the other term that the entry stands for.
    /// </summary>
    private static void AddProducts(
        ReadOnlySpan<Vec> bend,
        ReadOnlySpan<Vec> term,
        TermBlock others,
        Span<Vec> product,
        Span<double> row
    )
    {
        LaneSpans.Multiply(bend, term, product);
        for (int k = 0; k < row.Length; k++)
            row[k] += LaneSpans.Dot(product, others[k]);
    }
}
