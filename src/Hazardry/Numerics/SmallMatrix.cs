namespace Hazardry;

/// <summary>Dense symmetric matrices of a few rows, stored row by row in spans. Nothing here allocates.</summary>
internal static class SmallMatrix
{
    private const int MaxSweeps = 60;

    /// <summary>
    /// Overwrites the lower triangle with its Cholesky factor; false if the matrix is not positive definite.
    /// </summary>
    public static bool TryFactor(Span<double> matrix, int n)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = matrix[i * n + j];
                for (int k = 0; k < j; k++)
                    sum -= matrix[i * n + k] * matrix[j * n + k];
                if (i == j && !(sum > 0 && sum < double.PositiveInfinity))
                    return false;
                matrix[i * n + j] = i == j ? Math.Sqrt(sum) : sum / matrix[j * n + j];
            }
        }

        return true;
    }

    /// <summary>Solves A·x = b in place, given the Cholesky factor of A.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> vector)
    {
        int n = vector.Length;
        SolveLower(factor, vector);
        for (int i = n - 1; i >= 0; i--)
        {
            double sum = vector[i];
            for (int k = i + 1; k < n; k++)
                sum -= factor[k * n + i] * vector[k];
            vector[i] = sum / factor[i * n + i];
        }
    }

    /// <summary>Solves A·x = b in place, using up A; false, with b as it was, unless A is positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySolve(Span<double> matrix, Span<double> vector)
    {
        if (vector.Length != 2)
        {
            bool definite = TryFactor(matrix, vector.Length);
            if (definite)
                Solve(matrix, vector);
            return definite;
        }

        if (!TryEliminate(matrix, out double ratio, out double pivot))
            return false;
        vector[1] = (vector[1] - ratio * vector[0]) / pivot;
        vector[0] = vector[0] / matrix[0] - ratio * vector[1];
        return true;
    }

    /// <summary>Inverts a positive definite matrix; false if it is not one.</summary>
    public static bool TryInvert(ReadOnlySpan<double> matrix, int n, Span<double> inverse)
    {
        if (n == 2 && TryEliminate(matrix, out double ratio, out double pivot))
        {
            inverse[1] = inverse[2] = 0 - ratio / pivot;
            inverse[0] = 1 / matrix[0] - ratio * inverse[1];
            inverse[3] = 1 / pivot;
            return true;
        }

        Span<double> factor = stackalloc double[n * n];
        matrix.CopyTo(factor);
        if (!TryFactor(factor, n))
            return false;

        inverse.Clear();
        for (int i = 0; i < n; i++)
        {
            inverse[i * n + i] = 1;
            Solve(factor, inverse.Slice(i * n, n));
            for (int j = 0; j < i; j++)
                inverse[i * n + j] = inverse[j * n + i];
        }

        return true;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>aᵀ·matrix·b.</summary>
    public static double Form(ReadOnlySpan<double> a, ReadOnlySpan<double> matrix, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * Dot(matrix.Slice(i * a.Length, a.Length), b);
        return sum;
    }

    /// <summary>The largest eigenvalue of B⁻¹·A for positive definite B, or NaN if B is not.</summary>
    public static double LargestRelativeEigenvalue(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int n)
    {
        Span<double> factor = stackalloc double[n * n];
        Span<double> half = stackalloc double[n * n];
        Span<double> whitened = stackalloc double[n * n];
        b.CopyTo(factor);
        if (!TryFactor(factor, n))
            return double.NaN;

        a.CopyTo(half);
        for (int i = 0; i < n; i++)
            SolveLower(factor, half.Slice(i * n, n));
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                whitened[i * n + j] = half[j * n + i];
            SolveLower(factor, whitened.Slice(i * n, n));
        }

        Diagonalise(whitened, n, half);
        double largest = double.NegativeInfinity;
        for (int i = 0; i < n; i++)
            largest = Math.Max(largest, whitened[i * n + i]);
        return largest;
    }

    /// <summary>
    /// Jacobi's method: leaves the eigenvalues on the diagonal, and eigenvector i in row i of
    /// <paramref name="vectors"/>.
    /// </summary>
    public static void Diagonalise(Span<double> matrix, int n, Span<double> vectors)
    {
        vectors.Clear();
        for (int i = 0; i < n; i++)
            vectors[i * n + i] = 1;

        bool rotated = true;
        for (int sweep = 0; sweep < MaxSweeps && rotated; sweep++)
        {
            rotated = false;
            for (int p = 0; p < n; p++)
            {
                for (int q = p + 1; q < n; q++)
                    rotated |= Rotate(matrix, n, vectors, p, q);
            }
        }
    }

    /// <summary>Solves L·x = b in place, for a lower triangle L.</summary>
    public static void SolveLower(ReadOnlySpan<double> factor, Span<double> vector)
    {
        int n = vector.Length;
        for (int i = 0; i < n; i++)
        {
            double sum = vector[i];
            for (int k = 0; k < i; k++)
                sum -= factor[i * n + k] * vector[k];
            vector[i] = sum / factor[i * n + i];
        }
    }

    private static bool Rotate(Span<double> matrix, int n, Span<double> vectors, int p, int q)
    {
        double off = matrix[p * n + q];
        double first = matrix[p * n + p];
        double second = matrix[q * n + q];
        if (!(Math.Abs(off) > 1e-16 * Math.Sqrt(Math.Abs(first)) * Math.Sqrt(Math.Abs(second))))
            return false;

        double ratio = (second - first) / (2 * off);
        double tangent = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt(1 + ratio * ratio));
        double cos = 1 / Math.Sqrt(1 + tangent * tangent);
        double sin = tangent * cos;
        for (int k = 0; k < n; k++)
            Turn(ref matrix[k * n + p], ref matrix[k * n + q]);
        for (int k = 0; k < n; k++)
        {
            Turn(ref matrix[p * n + k], ref matrix[q * n + k]);
            Turn(ref vectors[p * n + k], ref vectors[q * n + k]);
        }

        matrix[p * n + q] = matrix[q * n + p] = 0;
        return true;

        void Turn(ref double a, ref double b) => (a, b) = (cos * a - sin * b, sin * a + cos * b);
    }

    /// <summary>
    /// One step of elimination on two rows. Cholesky's chain of square roots and divisions would be a tenth of a small
    /// fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryEliminate(ReadOnlySpan<double> matrix, out double ratio, out double pivot)
    {
        ratio = matrix[2] / matrix[0];
        pivot = matrix[3] - ratio * matrix[2];
        return matrix[0] is > 0 and < double.PositiveInfinity && pivot is > 0 and < double.PositiveInfinity;
    }
}
