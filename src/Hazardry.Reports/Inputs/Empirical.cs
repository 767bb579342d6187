namespace Hazardry.Reports;

/// <summary>The nonparametric curve as plots of a fit need it.</summary>
/// <param name="Curve">Kaplan-Meier's or Turnbull's, which treat withdrawals as the likelihood does.</param>
/// <param name="Entered">
/// The fitted survival at the earliest entry age: the curve says nothing of what came before.
/// </param>
internal sealed record Empirical(SurvivalCurve Curve, double Entered = 1)
{
    public string Name => NameOf(Curve.Estimator);

    public static string NameOf(CurveEstimator estimator) =>
        estimator == CurveEstimator.KaplanMeier ? "Kaplan-Meier" : estimator.ToString();

    public static string AgeLabel(string? unit, string what = "Age") => unit is null ? what : $"{what} ({unit})";

    public static string RateLabel(string? unit, string what = "Failure rate") =>
        unit is null ? what : $"{what} (1/{unit})";

    /// <summary>Reaches zero only if the curves come near it, so that a few failures in a fleet stay visible.</summary>
    public static Scale SurvivalScale(double lowest) =>
        Scale.Linear("Fraction surviving", [lowest < 0.3 ? 0 : lowest, 1]);

    public static Empirical Of(LifeData data, Distribution model, CancellationToken cancellation) =>
        new(
            SurvivalCurve.Of(
                data,
                data.LeftCensored + data.IntervalCensored == 0 ? CurveEstimator.KaplanMeier : CurveEstimator.Turnbull,
                cancellation: cancellation
            ),
            data.IsTruncated ? model.Survival(data.Rows.Min(row => row.Entry ?? double.NegativeInfinity)) : 1
        );

    /// <summary>A linear axis over the data, from zero unless the data lies far from it.</summary>
    public static Scale AgeScale(LifeData data, string? unit)
    {
        double first = data.IsTruncated
            ? Math.Min(data.EarliestTime, data.Rows.Min(row => row.Entry ?? data.EarliestTime))
            : data.EarliestTime;
        return Scale.Linear(
            AgeLabel(unit),
            [first >= 0 && first < 0.4 * data.LatestTime ? 0 : first, data.LatestTime],
            0.04
        );
    }

    /// <summary>
    /// The middle of each drop at a known age (Meeker and Escobar). After a drop within an interval, the middle of the
    /// level stretch that follows, which in a life table is the inspection itself.
    /// </summary>
    public IEnumerable<(double Time, double Probability)> Positions()
    {
        double before = 1;
        for (int i = 0; i < Curve.Steps.Count && before > 0; i++)
        {
            CurveStep step = Curve.Steps[i];
            if (step.Start == step.Time)
            {
                yield return (step.Time, 1 - Entered * (before + step.Survival.Value) / 2);
            }
            else if (step.Survival.Value > 0)
            {
                yield return (
                    i + 1 < Curve.Steps.Count ? (step.Time + Curve.Steps[i + 1].Start) / 2 : step.Time,
                    1 - Entered * step.Survival.Value
                );
            }

            before = step.Survival.Value;
        }
    }

    /// <summary>
    /// The outline of the curve, or of one of its bounds. A drop within an interval slopes across it.
    /// </summary>
    public IEnumerable<(double X, double Y)> Outline(double start, Func<Estimate, double>? part = null)
    {
        double level = Entered;
        yield return (start, level);
        foreach (CurveStep step in Curve.Steps)
        {
            yield return (Math.Max(start, step.Start), level);
            double value = part?.Invoke(step.Survival) ?? double.NaN;
            yield return (step.Time, level = Entered * (double.IsNaN(value) ? step.Survival.Value : value));
        }

        yield return (Curve.Data.LatestTime, level);
    }

    public Series Suspensions() =>
        new(
            "suspended",
            Mark.Rug,
            Curve.Data.Rows.Where(row => row.Kind == ObservationKind.RightCensored).Select(row => (row.Lower, 0.0)),
            Palette.Grey
        );
}
