using System.Collections;

namespace Hazardry;

/// <summary>Survival estimated without a model.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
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
            double before = i == 0 ? 0 : greenwood[i - 1];
            greenwood[i] = before + table.Failures[i] / (table.AtRisk[i] * (table.AtRisk[i] - table.Failures[i]));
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
                "Kaplan-Meier needs exact failure times, and the actuarial estimator needs a life table. "
                    + "Turnbull's suits any data."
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
            bool isBeyondData = time > Data.LatestTime && before.Value > 0;
            return double.IsNaN(time) || isBeyondData ? Estimate.Bare(double.NaN) : before;
        }

        if (Estimator != CurveEstimator.Actuarial)
            return Estimate.Bare(double.NaN);

        double fraction = (time - StartOf(next)) / (table.Ends[next] - StartOf(next));
        return Estimate.Bare(double.Lerp(before.Value, SurvivalAfter(next).Value, fraction));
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
        bool hasCounts = greenwood.Length > 0;
        double atRisk = hasCounts ? table.AtRisk[i] : double.NaN;
        double failures = hasCounts ? table.Failures[i] : double.NaN;
        bool hasWidth = Estimator == CurveEstimator.Actuarial && double.IsFinite(StartOf(i));
        double width = hasWidth ? table.Ends[i] - StartOf(i) : double.NaN;
        return new()
        {
            Start = StartOf(i),
            Time = table.Ends[i],
            AtRisk = atRisk,
            Failures = failures,
            Survival = SurvivalAfter(i),
            Hazard = ActuarialHazard(atRisk, failures, width),
        };
    }

    /// <summary>The hazard at the middle of an interval, with bounds unless none or all of its units failed.</summary>
    private Estimate ActuarialHazard(double atRisk, double failures, double width)
    {
        double hazard = failures / (width * (atRisk - failures / 2));
        bool hasBounds = hazard > 0 && failures < atRisk;
        if (!hasBounds)
            return Estimate.Bare(hazard);

        double relativeError = Math.Sqrt(Math.Max(0, 1 - Math.Pow(hazard * width / 2, 2)) / failures);
        double lower = hazard * Math.Exp(-z * relativeError);
        double upper = hazard * Math.Exp(z * relativeError);
        return new(hazard, hazard * relativeError, lower, upper);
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
