namespace Hazardry.Reports;

/// <summary>Choices for the plots of a fit.</summary>
public sealed record PlotOptions
{
    /// <summary>The data's unit of time, for the axes.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The intervals that make the pointwise confidence bands.</summary>
    public IntervalOptions Intervals { get; init; } = new();

    /// <summary>The test that the data came from, so that the timeline can show its stop.</summary>
    public TestRecord? Test { get; init; }
}
