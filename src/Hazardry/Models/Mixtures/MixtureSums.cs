namespace Hazardry;

/// <summary>
/// Sums weight × ln Σ πₖ·pₖ over rows, with its gradient and Hessian, from each component's jet of ln pₖ. The working
/// parameters are m, s and a logit of the weight, for each component in turn.
/// </summary>
internal readonly ref struct MixtureSums
{
    public const int Stride = 3;

    /// <summary>The place of the logit among a component's working parameters.</summary>
    public const int LogitSlot = 2;

    private readonly ReadOnlySpan<double> logWeights;
    private readonly Span<Vec> shares;
    private readonly Span<Vec> score;
    private readonly Span<Vec> gradient;
    private readonly Span<Vec> lowerTriangle;
    private readonly Span<Vec> totals;

    /// <param name="logWeights">The log of each component's weight.</param>
    /// <param name="storage">Zeroed space of <see cref="StorageFor"/> vectors.</param>
    public MixtureSums(ReadOnlySpan<double> logWeights, Span<Vec> storage)
    {
        int count = logWeights.Length;
        int n = Stride * count;
        this.logWeights = logWeights;
        totals = storage[..2];
        shares = storage.Slice(2, count);
        score = storage.Slice(2 + count, n);
        gradient = storage.Slice(2 + count + n, n);
        lowerTriangle = storage[(2 + count + 2 * n)..];
    }

    public static int StorageFor(int components) =>
        2 + components + Stride * components * (Stride * components + 5) / 2;

    public static void LogWeights(ReadOnlySpan<double> point, Span<double> logWeights)
    {
        double largest = double.NegativeInfinity;
        double total = 0;
        for (int k = 0; k < logWeights.Length; k++)
            largest = Math.Max(largest, point[Stride * k + LogitSlot]);
        for (int k = 0; k < logWeights.Length; k++)
        {
            logWeights[k] = point[Stride * k + LogitSlot] - largest;
            total += Math.Exp(logWeights[k]);
        }

        foreach (ref double logWeight in logWeights)
            logWeight -= Math.Log(total);
    }

    /// <summary>
    /// Writes each component's share of a vector of rows, and returns ln Σ πₖ·pₖ. Component k's jet is at
    /// k·<paramref name="spacing"/>.
    /// </summary>
    public static Vec Share(ReadOnlySpan<LaneJet> jets, int spacing, ReadOnlySpan<double> logWeights, Span<Vec> shares)
    {
        Vec largest = new(double.NegativeInfinity);
        Vec total = Vec.Zero;
        for (int k = 0; k < shares.Length; k++)
        {
            Vec logShare = jets[k * spacing].Value + new Vec(logWeights[k]);
            shares[k] = logShare;
            largest = Vector.MaxNative(largest, logShare);
        }

        for (int k = 0; k < shares.Length; k++)
        {
            Vec relative = Lanes.Exp(shares[k] - largest);
            shares[k] = relative;
            total += relative;
        }

        Vec inverse = Vec.One / total;
        foreach (ref Vec share in shares)
            share *= inverse;
        return largest + Vector.Log(total);
    }

    public void Add(ReadOnlySpan<LaneJet> jets, int spacing, Vec weight)
    {
        totals[0] += weight * Share(jets, spacing, logWeights, shares);
        totals[1] += weight;
        for (int k = 0; k < shares.Length; k++)
        {
            // A component with no share of a row may have infinite derivatives there.
            LaneJet jet = LaneJet.Select(Lanes.Above(shares[k], 1e-200), jets[k * spacing], default);
            int m = Stride * k;
            int s = m + 1;
            int logit = m + LogitSlot;
            score[m] = shares[k] * jet.M;
            score[s] = shares[k] * jet.S;
            score[logit] = shares[k];
            Vec own = weight * shares[k];
            lowerTriangle[At(m, m)] += own * (jet.MM + jet.M * jet.M);
            lowerTriangle[At(s, m)] += own * (jet.MS + jet.M * jet.S);
            lowerTriangle[At(s, s)] += own * (jet.SS + jet.S * jet.S);
            lowerTriangle[At(logit, m)] += own * jet.M;
            lowerTriangle[At(logit, s)] += own * jet.S;
            lowerTriangle[At(logit, logit)] += own;
        }

        for (int i = 0, index = 0; i < score.Length; i++)
        {
            Vec weighted = weight * score[i];
            gradient[i] += weighted;
            for (int j = 0; j <= i; j++)
                lowerTriangle[index++] -= weighted * score[j];
        }
    }

    /// <summary>
    /// Adds the derivatives to the given ones, and returns the value. The weights' common denominator enters here,
    /// once.
    /// </summary>
    public double AddTo(Span<double> totalGradient, Span<double> totalHessian)
    {
        int n = score.Length;
        double units = Vector.Sum(totals[1]);
        for (int i = 0; i < n; i++)
        {
            double weight = i % Stride == LogitSlot ? Math.Exp(logWeights[i / Stride]) : 0;
            totalGradient[i] += Vector.Sum(gradient[i]) - units * weight;
            for (int j = 0; j <= i; j++)
            {
                double denominator = 0;
                if (weight > 0 && j % Stride == LogitSlot)
                {
                    double identity = i == j ? 1 : 0;
                    denominator = units * weight * (identity - Math.Exp(logWeights[j / Stride]));
                }

                totalHessian[i * n + j] += Vector.Sum(lowerTriangle[At(i, j)]) - denominator;
                totalHessian[j * n + i] = totalHessian[i * n + j];
            }
        }

        return Vector.Sum(totals[0]);
    }

    private static int At(int row, int column) => row * (row + 1) / 2 + column;
}
