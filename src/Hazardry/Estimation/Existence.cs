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
        bool oneShot = sample.IsOneShot && sample.Entries.Count == 0;
        return oneShot && MeanPosition(sample.Left) <= MeanPosition(sample.Right) + 1e-12
            ? Obstacle.NoTrend
            : Obstacle.None;
    }

    /// <summary>Whether an obstacle rules out a maximum for this model. If not, it is the reason only once a search has failed.</summary>
    public static bool IsCertain(Obstacle obstacle, Model model)
    {
        Sample sample = model.Sample;
        return obstacle switch
        {
            // Survivors on both sides of a known location favour some shapes over others.
            Obstacle.NoFailures => !model.Held[0] || sample.Units == 0,

            // Cohorts that entered at different ages and were inspected at the same one still measure the scatter.
            Obstacle.NoSpread => sample.Entries.Count == 0
                || sample.LatestAlive < sample.EarliestFailed
                || sample.Exact.Count > 0,
            Obstacle.NoTrend => model.Law.IsLocationScale,
            _ => true,
        };
    }

    /// <summary>Whether any maximum that a climb reaches is the highest point, and a climb that finds none shows that there is none.</summary>
    public static bool HasOneMaximumAtMost(Model model)
    {
        Sample sample = model.Sample;
        if (model.Held[0])
            return model.Held[1];

        // A location-scale likelihood is concave in m/σ and 1/σ. The others have shown a second maximum only without timed failures.
        if (sample.Entries.Count == 0)
            return model.Law.IsLocationScale || model.Held[1] || !sample.IsOneShot;

        // Under proportional hazards late entry only changes the exposure, and the profile of exact times stays concave in 1/σ.
        return model.Law.HasProportionalHazards && (model.Held[1] || sample.Left.Count + sample.Intervals.Count == 0);
    }

    private static double MeanPosition(SampleColumn column)
    {
        double units = 0;
        foreach (double weight in column.Weights)
            units += weight;
        return SmallMatrix.Dot(column.X, column.Weights) / units;
    }
}
