using System.Numerics;

namespace Hazardry.Benchmarks;

/// <summary>
/// The least that a Weibull fit could cost: vector Newton steps on the log-likelihood, with no checks and no
/// safeguards.
/// </summary>
internal sealed class BareNewton
{
    private readonly double[] times,
        present,
        failed,
        logs;

    public BareNewton(LifeData data)
    {
        int padding = -data.RowCount & (Vector<double>.Count - 1);
        double[] Column(Func<Observation, double> value, double pad) =>
            [.. data.Rows.Select(value), .. Enumerable.Repeat(pad, padding)];
        (times, present, failed) = (
            Column(row => row.Lower, 1),
            Column(_ => 1, 0),
            Column(row => row.Kind == ObservationKind.Failure ? 1 : 0, 0)
        );
        logs = new double[times.Length];
    }

    /// <summary>Maximises r ln b + Σ failed·z − Σ exp(z), where z = b ln t − a, from the exponential fit.</summary>
    public (double Shape, double Scale, double ShapeVariance) Fit()
    {
        Vector<double> failures = default,
            failedLogs = default,
            exposure = default;
        for (int i = 0; i < times.Length; i += Vector<double>.Count)
        {
            Vector<double> time = new(times, i),
                x = Vector.Log(time),
                d = new(failed, i);
            x.CopyTo(logs, i);
            (failures, failedLogs, exposure) = (
                failures + d,
                failedLogs + d * x,
                exposure + time * new Vector<double>(present, i)
            );
        }

        double r = Vector.Sum(failures),
            sum = Vector.Sum(failedLogs),
            a = Math.Log(Vector.Sum(exposure) / r),
            b = 1;
        while (true)
        {
            Vector<double> e0 = default,
                e1 = default,
                e2 = default;
            for (int i = 0; i < logs.Length; i += Vector<double>.Count)
            {
                Vector<double> x = new(logs, i),
                    e = Vector.Exp(x * b - new Vector<double>(a)) * new Vector<double>(present, i);
                (e0, e1, e2) = (e0 + e, e1 + e * x, e2 + e * x * x);
            }

            double aa = Vector.Sum(e0),
                ab = -Vector.Sum(e1),
                bb = Vector.Sum(e2) + r / (b * b),
                determinant = aa * bb - ab * ab;
            double scoreA = aa - r,
                scoreB = r / b + sum + ab;
            double stepA = (bb * scoreA - ab * scoreB) / determinant,
                stepB = (aa * scoreB - ab * scoreA) / determinant;
            (a, b) = (a + stepA, b + stepB);
            if (!(stepA * scoreA + stepB * scoreB > 1e-16))
                return (b, Math.Exp(a / b), aa / determinant);
        }
    }
}
