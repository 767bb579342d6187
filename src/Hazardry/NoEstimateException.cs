namespace Hazardry;

/// <summary>An estimate was asked of a fit that has none. The message is the fit's <see cref="Fit.Reason"/>.</summary>
public sealed class NoEstimateException : InvalidOperationException
{
    internal NoEstimateException(FitStatus status, string reason)
        : base(reason) => Status = status;

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; }
}
