using System.Collections;

namespace Hazardry;

/// <summary>The estimators of survival that assume no model.</summary>
public enum CurveEstimator
{
    /// <summary>
    /// Whichever of the others the data calls for. It halves the exposure only of units given to
    /// <see cref="LifeDataBuilder.AddWithdrawn"/>.
    /// </summary>
    Auto,

    /// <summary>For exact and right-censored times, with any delayed entry.</summary>
    KaplanMeier,

    /// <summary>
    /// The nonparametric maximum likelihood estimate, for any data. It has standard errors only when all units share
    /// their inspections.
    /// </summary>
    Turnbull,

    /// <summary>
    /// For a life table, taking withdrawals to be spread over the interval at whose end they are recorded.
    /// </summary>
    Actuarial,
}

/// <summary>One drop of a <see cref="SurvivalCurve"/>. What the estimator does not give is NaN.</summary>
public readonly record struct CurveStep
{
    /// <summary>
    /// The start of the interval in which the drop lies; equal to <see cref="Time"/> for a drop at a known age.
    /// </summary>
    public double Start { get; internal init; }

    /// <summary>The age by which the drop is complete.</summary>
    public double Time { get; internal init; }

    /// <summary>The units at risk; for the actuarial estimator, less half of those withdrawn.</summary>
    public double AtRisk { get; internal init; }

    /// <summary>The units that failed.</summary>
    public double Failures { get; internal init; }

    /// <summary>The survival at <see cref="Time"/>, with Greenwood's standard error and log-log bounds.</summary>
    public Estimate Survival { get; internal init; }

    /// <summary>The actuarial hazard at the middle of the interval.</summary>
    public Estimate Hazard { get; internal init; }
}

/// <summary>Survival estimated without a model.</summary>
public sealed class SurvivalCurve
{
    private readonly RiskTable table;
    private readonly double[] greenwood;
    private readonly double z;

    private SurvivalCurve(LifeData data, CurveEstimator estimator, RiskTable table, double level)
    {
        Data = data;
        Estimator = estimator;
        this.table = table;
        Level = level;
        z = ConfidenceLevel.CriticalValue(level);
        greenwood = new double[table.AtRisk.Count];
        for (int i = 0; i < greenwood.Length; i++)
        {
            greenwood[i] =
                (i == 0 ? 0 : greenwood[i - 1])
                + table.Failures[i] / (table.AtRisk[i] * (table.AtRisk[i] - table.Failures[i]));
        }

        Steps = new StepList(this);
    }

    /// <summary>The data.</summary>
    public LifeData Data { get; }

    /// <summary>The estimator that was used; never <see cref="CurveEstimator.Auto"/>.</summary>
    public CurveEstimator Estimator { get; }

    /// <summary>The confidence level of the pointwise bounds.</summary>
    public double Level { get; }

    /// <summary>
    /// The nonparametric log-likelihood. With exact times it is of probabilities, and cannot be compared with a fit's.
    /// </summary>
    public double LogLikelihood => table.LogLikelihood;

    /// <summary>
    /// The drops, in order of age. With delayed entry, survival is conditional on reaching the earliest entry age.
    /// </summary>
    public IReadOnlyList<CurveStep> Steps { get; }

    /// <summary>Estimates the curve.</summary>
    /// <exception cref="InvalidInputException">
    /// The estimator does not suit the data, or the level is not between 0 and 1.
    /// </exception>
    /// <exception cref="NoEstimateException">Turnbull's iteration did not converge.</exception>
    public static SurvivalCurve Of(
        LifeData data,
        CurveEstimator estimator = CurveEstimator.Auto,
        double level = 0.95,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        RowStore rows = data.Store;
        LifeTable? lifeTable = estimator is CurveEstimator.Auto or CurveEstimator.Actuarial
            ? LifeTable.From(rows)
            : null;
        if (estimator == CurveEstimator.Auto)
            estimator = Choose(data, lifeTable);

        RiskTable table = estimator switch
        {
            CurveEstimator.KaplanMeier when KaplanMeier.Suits(rows) => KaplanMeier.Of(rows),
            CurveEstimator.Actuarial when lifeTable is not null => lifeTable.ActuarialCurve(data.WithdrawnWithin),
            CurveEstimator.Turnbull => Turnbull.Of(rows, cancellation)
                ?? throw new NoEstimateException(
                    FitStatus.NotConverged,
                    "Turnbull's estimate did not converge. Round the inspection times, so that fewer are distinct."
                ),
            _ => throw new InvalidInputException(
                "Kaplan-Meier needs exact failure times, and the actuarial estimator needs a life table. Turnbull's suits any data."
            ),
        };
        return new(data, estimator, table, level);
    }

    /// <summary>
    /// The survival at an age. The actuarial curve is interpolated. It is NaN where the data cannot say: inside an
    /// interval in which Turnbull's curve drops, and after the last observation unless every unit has failed.
    /// </summary>
    public Estimate Survival(double time)
    {
        int found = table.Ends.BinarySearch(time);
        int next = found >= 0 ? found + 1 : ~found;
        Estimate before = SurvivalAfter(next - 1);
        if (next == table.Count || time <= table.Starts[next])
        {
            return double.IsNaN(time) || (time > Data.LatestTime && before.Value > 0)
                ? Estimate.Bare(double.NaN)
                : before;
        }

        return Estimate.Bare(
            Estimator == CurveEstimator.Actuarial
                ? double.Lerp(
                    before.Value,
                    SurvivalAfter(next).Value,
                    (time - StartOf(next)) / (table.Ends[next] - StartOf(next))
                )
                : double.NaN
        );
    }

    private static CurveEstimator Choose(LifeData data, LifeTable? lifeTable)
    {
        if (KaplanMeier.Suits(data.Store))
            return CurveEstimator.KaplanMeier;
        if (lifeTable is null)
            return CurveEstimator.Turnbull;

        // Half exposure must not reach units that were seen alive at an inspection.
        bool wouldHalveSurvivors = data.WithdrawnWithin.Count == 0 && lifeTable.HasEarlyWithdrawals;
        return wouldHalveSurvivors ? CurveEstimator.Turnbull : CurveEstimator.Actuarial;
    }

    /// <summary>An actuarial table of positive ages starts at zero.</summary>
    private double StartOf(int step) =>
        Estimator == CurveEstimator.Actuarial && Data.EarliestTime >= 0
            ? Math.Max(0, table.Starts[step])
            : table.Starts[step];

    private Estimate SurvivalAfter(int step)
    {
        double log = table.LogSurvivalBefore(step + 1);
        double survival = Math.Exp(log);
        if (log == 0 || survival == 0 || greenwood.Length == 0)
            return Estimate.Bare(survival);

        double error = Math.Sqrt(greenwood[step]);
        double factor = Math.Exp(z * error / -log);
        return new(survival, survival * error, Math.Exp(log * factor), Math.Exp(log / factor));
    }

    private CurveStep Step(int i)
    {
        (double atRisk, double failures) =
            greenwood.Length > 0 ? (table.AtRisk[i], table.Failures[i]) : (double.NaN, double.NaN);
        double width =
            Estimator == CurveEstimator.Actuarial && double.IsFinite(StartOf(i))
                ? table.Ends[i] - StartOf(i)
                : double.NaN;
        double hazard = failures / (width * (atRisk - failures / 2));
        double relativeError = Math.Sqrt(Math.Max(0, 1 - Math.Pow(hazard * width / 2, 2)) / failures);
        return new()
        {
            Start = StartOf(i),
            Time = table.Ends[i],
            AtRisk = atRisk,
            Failures = failures,
            Survival = SurvivalAfter(i),
            Hazard =
                hazard > 0 && failures < atRisk
                    ? new(
                        hazard,
                        hazard * relativeError,
                        hazard * Math.Exp(-z * relativeError),
                        hazard * Math.Exp(z * relativeError)
                    )
                    : Estimate.Bare(hazard),
        };
    }

    /// <summary>Steps are made as they are read, since a large file has millions.</summary>
    private sealed class StepList(SurvivalCurve curve) : IReadOnlyList<CurveStep>
    {
        public int Count => curve.table.Count;

        public CurveStep this[int index] =>
            (uint)index < Count ? curve.Step(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<CurveStep> GetEnumerator() => Enumerable.Range(0, Count).Select(curve.Step).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
