namespace Hazardry;

/// <summary>The statistics that measure a fit's distance from the data.</summary>
public enum FitTest
{
    /// <summary>
    /// The weighted squared distance from the nonparametric curve, over the ages observed. For data with exact times.
    /// </summary>
    AndersonDarling,

    /// <summary>
    /// Twice the log-likelihood by which the nonparametric curve beats the fit. For grouped and interval data.
    /// </summary>
    LikelihoodRatio,
}
