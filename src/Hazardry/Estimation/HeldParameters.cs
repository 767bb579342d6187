namespace Hazardry;

/// <summary>The set of parameters that an optimiser must leave alone.</summary>
internal readonly struct HeldParameters
{
    private const int InWord = 64;

    /// <summary>A bit for each of the first parameters, which are all that most models have.</summary>
    private readonly ulong first;

    /// <summary>The indices of any later ones.</summary>
    private readonly int[]? later;

    private HeldParameters(ulong first, int[]? later)
    {
        this.first = first;
        this.later = later;
    }

    public int Count => BitOperations.PopCount(first) + (later?.Length ?? 0);

    public bool this[int index] => index < InWord ? (first >> index & 1) != 0 : later.AsSpan().Contains(index);

    public HeldParameters And(int index)
    {
        if (index < InWord)
            return new(first | 1UL << index, later);
        return this[index] ? this : new(first, [.. later ?? [], index]);
    }

    /// <summary>
    /// Copies sign × matrix with the held rows and columns replaced by the identity's, which takes them out of any
    /// solve.
    /// </summary>
    public void Restrict(ReadOnlySpan<double> matrix, int n, double sign, Span<double> restricted)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                restricted[i * n + j] =
                    !this[i] && !this[j] ? sign * matrix[i * n + j]
                    : i == j ? 1
                    : 0;
            }
        }
    }

    /// <summary>
    /// Inverts sign × matrix over the free parameters, with zeros for the held; false unless it is positive definite.
    /// </summary>
    public bool TryInvert(ReadOnlySpan<double> matrix, int n, double sign, Span<double> inverse)
    {
        Span<double> restricted = stackalloc double[n * n];
        Restrict(matrix, n, sign, restricted);
        if (!SmallMatrix.TryInvert(restricted, n, inverse))
            return false;

        for (int i = 0; i < n; i++)
        {
            if (this[i])
                inverse[i * n + i] = 0;
        }

        return true;
    }
}
