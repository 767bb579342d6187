namespace Hazardry;

/// <summary>Why there is no estimate.</summary>
internal enum Obstacle
{
    None,
    NoFailures,
    NoSurvival,

    /// <summary>One age is consistent with every row.</summary>
    NoSpread,

    /// <summary>In one-shot data, failures are no commoner at greater ages.</summary>
    NoTrend,

    /// <summary>The optimiser followed the likelihood toward a limit that no parameters attain.</summary>
    Unbounded,

    /// <summary>The maximum lies beyond the range of doubles.</summary>
    OutOfRange,

    /// <summary>A mixture's component shrank onto a few failure times.</summary>
    Collapsed,

    BadStart,
    NotConverged,
}

/// <summary>Decides from the structure of the data, before any iteration, that the likelihood has no finite maximum.</summary>
internal static class Existence
{
    public static Obstacle Check(Sample sample, bool locationFree, bool shapeFree)
    {
        if (!locationFree && !shapeFree)
            return Obstacle.None;
        if (sample.FailedUnits == 0)
            return Obstacle.NoFailures;
        if (!locationFree)
            return Obstacle.None;
        if (double.IsNegativeInfinity(sample.LatestAlive))
            return Obstacle.NoSurvival;
        if (!shapeFree)
            return Obstacle.None;
        if (sample.LatestAlive <= sample.EarliestFailed)
            return Obstacle.NoSpread;

        // As the spread grows without limit, the score in its reciprocal is proportional to the difference of these means.
        bool oneShot = sample.Exact.Count + sample.Intervals.Count + sample.Entries.Count == 0;
        return oneShot && MeanPosition(sample.Left) <= MeanPosition(sample.Right) + 1e-12
            ? Obstacle.NoTrend
            : Obstacle.None;
    }

    private static double MeanPosition(SampleColumn column)
    {
        double units = 0;
        foreach (double weight in column.Weights)
            units += weight;
        return SmallMatrix.Dot(column.X, column.Weights) / units;
    }
}
