namespace Hazardry;

/// <summary>How an optimiser ended.</summary>
internal enum ClimbEnding
{
    Converged,

    /// <summary>The objective was not finite at the start.</summary>
    BadStart,

    /// <summary>
    /// The objective has stopped rising while the parameters still move: a ridge, or a limit at infinity.
    /// </summary>
    Drifting,

    /// <summary>No step uphill could be found.</summary>
    Stalled,

    CapReached,
}

/// <summary>The end of an optimiser's run. The value is the objective's at the last point.</summary>
internal readonly record struct Ascent(ClimbEnding Ending, double Value, int Iterations);

/// <summary>What an optimiser reports to, and how it is stopped from outside.</summary>
internal readonly record struct ClimbMonitor(
    List<(double[] Point, double Value)>? Trace,
    CancellationToken Cancellation
)
{
    public void Record(ReadOnlySpan<double> point, double value)
    {
        Cancellation.ThrowIfCancellationRequested();
        Trace?.Add((point.ToArray(), value));
    }
}
