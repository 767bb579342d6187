namespace Hazardry;

/// <summary>A figure found by simulation. Either part is NaN when there were too few replicates for it.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public readonly record struct Simulated
{
    internal Simulated(double value, double standardError)
    {
        Value = value;
        StandardError = standardError;
    }

    /// <summary>The figure.</summary>
    [JsonInclude, JsonRequired]
    public double Value { get; private init; }

    /// <summary>Its Monte Carlo standard error.</summary>
    [JsonInclude, JsonRequired]
    public double StandardError { get; private init; }
}

/// <summary>How well one quantity was estimated, over the replicates that had an estimate.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class EstimatorSummary
{
    internal EstimatorSummary() { }

    /// <summary>What was estimated.</summary>
    public Quantity Quantity { get; internal init; }

    /// <summary>Its true value.</summary>
    public double True { get; internal init; }

    /// <summary>The mean of the estimates.</summary>
    public Simulated Mean => new(True + Bias.Value, Bias.StandardError);

    /// <summary>The mean of the estimates less the true value.</summary>
    public Simulated Bias { get; internal init; }

    /// <summary>The standard deviation of the estimates.</summary>
    public Simulated StandardDeviation { get; internal init; }

    /// <summary>The mean squared distance from the true value.</summary>
    public Simulated MeanSquaredError { get; internal init; }

    /// <summary>
    /// The fraction of replicates whose interval held the true value. One that has no interval counts as a miss.
    /// </summary>
    public Simulated Coverage { get; internal init; }

    /// <summary>The number of replicates that had an estimate but no interval.</summary>
    public int MissingIntervals { get; internal init; }
}

/// <summary>The outcome of a Monte Carlo study of one plan.</summary>
public sealed class StudyResult
{
    internal StudyResult(
        CensoringPlan plan,
        IReadOnlyDictionary<string, int> failedFitsByReason,
        IReadOnlyList<EstimatorSummary> summaries,
        int parameters,
        Matrix[] matrices
    )
    {
        Plan = plan;
        FailedFitsByReason = failedFitsByReason;
        Parameters = [.. summaries.Take(parameters)];
        Quantities = [.. summaries.Skip(parameters)];
        Covariance = matrices[0];
        CovarianceStandardError = matrices[1];
        MeanEstimatedCovariance = matrices[2];
        MeanEstimatedCovarianceStandardError = matrices[3];
    }

    /// <summary>The plan that was studied.</summary>
    public CensoringPlan Plan { get; }

    /// <summary>The units on each test.</summary>
    public long Units { get; internal init; }

    /// <summary>The number of tests simulated.</summary>
    public int Replicates { get; internal init; }

    /// <summary>The number of replicates with no estimate. They are never redrawn.</summary>
    public int FailedFits => FailedFitsByReason.Values.Sum();

    /// <summary>Those replicates, by a few words on why.</summary>
    public IReadOnlyDictionary<string, int> FailedFitsByReason { get; }

    /// <summary>The number of further tests drawn, in all, for resampled intervals.</summary>
    public long Resamples { get; internal init; }

    /// <summary>The number of those that gave no value for some quantity, and were left out.</summary>
    public long FailedResamples { get; internal init; }

    /// <summary>The number of failures seen, over all replicates.</summary>
    public Simulated MeanFailures { get; internal init; }

    /// <summary>The time at which the test stopped, over all replicates.</summary>
    public Simulated MeanDuration { get; internal init; }

    /// <summary>The iterations that a fit took.</summary>
    public Simulated MeanIterations { get; internal init; }

    /// <summary>A summary for each parameter, in order.</summary>
    public IReadOnlyList<EstimatorSummary> Parameters { get; }

    /// <summary>A summary for each of <see cref="StudyOptions.Quantities"/>.</summary>
    public IReadOnlyList<EstimatorSummary> Quantities { get; }

    /// <summary>The covariance of the parameters' estimates across replicates.</summary>
    public Matrix Covariance { get; }

    /// <summary>The Monte Carlo standard error of each entry of <see cref="Covariance"/>.</summary>
    public Matrix CovarianceStandardError { get; }

    /// <summary>The mean of the covariances that the fits reported.</summary>
    public Matrix MeanEstimatedCovariance { get; }

    /// <summary>The Monte Carlo standard error of each entry of <see cref="MeanEstimatedCovariance"/>.</summary>
    public Matrix MeanEstimatedCovarianceStandardError { get; }
}
