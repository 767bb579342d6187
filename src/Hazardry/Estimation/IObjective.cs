namespace Hazardry;

/// <summary>A smooth function to maximise, of any number of unconstrained parameters.</summary>
internal interface IObjective
{
    /// <summary>
    /// The value, with its gradient and Hessian. A value that is not finite marks a point to stay away from.
    /// </summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

    /// <summary>The size of an ordinary move of each parameter, against which steps are measured.</summary>
    void Units(ReadOnlySpan<double> point, Span<double> units);
}

/// <summary>The set of parameters that an optimiser must leave alone.</summary>
internal readonly record struct HeldParameters(ulong Bits)
{
    public int Count => BitOperations.PopCount(Bits);

    public bool this[int index] => (Bits >> index & 1) != 0;

    public HeldParameters And(int index) => new(Bits | 1UL << index);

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
