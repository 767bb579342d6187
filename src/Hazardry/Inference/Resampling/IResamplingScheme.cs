namespace Hazardry;

/// <summary>A way to draw tests like an observed one, and to fit each as the original was.</summary>
internal interface IResamplingScheme
{
    /// <summary>About how many rows a resample has to draw and fit.</summary>
    double RowsEach { get; }

    /// <summary>Whether tests see enough failures that calibration may be trusted to narrow an interval.</summary>
    bool GuaranteesFailures { get; }

    /// <summary>
    /// Taking rounded times as exact biases a fit, and resampling that fit repeats the bias. So resampled bounds come
    /// from fitting each time as the interval that it stands for. Null if the times are exact, or that fit has no
    /// maximum.
    /// </summary>
    Estimator? FitAsIntervals(Estimator original, CancellationToken cancellation);

    /// <summary>One thread's workspace for tests drawn from a fit.</summary>
    /// <param name="original">The fit.</param>
    /// <param name="widens">Whether it came from <see cref="FitAsIntervals"/>.</param>
    IRefitter NewRefitter(Estimator original, bool widens);
}

/// <summary>One thread's workspace for drawing tests from a model and fitting each.</summary>
internal interface IRefitter
{
    Estimator Estimator { get; }

    LargeSample Intervals { get; }

    /// <summary>Draws and fits a resample; false if it has no estimate.</summary>
    bool TryNext(long seed, int index, CancellationToken cancellation);
}
