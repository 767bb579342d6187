using CsCheck;
using static Hazardry.Observation;

namespace Hazardry.Tests;

public class SurvivalCurveTests
{
    [Fact]
    public void KaplanMeierWithLateEntryMatchesRsSurvfit()
    {
        SurvivalCurve curve = CurveOf(
            FailedAt(3),
            Survived(5),
            FailedAt(6).EnteredAt(2),
            FailedAt(6).EnteredAt(3),
            FailedAt(4).EnteredAt(1),
            Survived(9).EnteredAt(4),
            FailedAt(7)
        );
        Assert.Equal(CurveEstimator.KaplanMeier, curve.Estimator);
        Assert.Equal([(3, 5), (4, 5), (6, 4), (7.0, 2.0)], curve.Steps.Select(step => (step.Time, step.AtRisk)));
        Estimate atSix = curve.Survival(6.5);
        Assert.All(
            [
                (0.32, atSix.Value),
                (0.18931455305919, atSix.StandardError),
                (0.0427487726742947, atSix.Lower),
                (0.66242605853479, atSix.Upper),
            ],
            pair => Close(pair.Item1, pair.Item2, 1e-12)
        );
        Assert.Equal((1, double.NaN), (curve.Survival(2.9).Value, curve.Survival(9.1).Value));
    }

    [Fact]
    public void TheAnginaTableGivesTheActuarialFiguresWorkedByHand()
    {
        SurvivalCurve curve = SurvivalCurve.Of(
            Repository.Example("angina"),
            cancellation: TestContext.Current.CancellationToken
        );
        Assert.Equal(
            (CurveEstimator.Actuarial, 1942.5, 47.5),
            (curve.Estimator, curve.Steps[1].AtRisk, curve.Steps[^1].AtRisk)
        );
        Within(0.5193, curve.Survival(5).Value, 5e-5);
        Close(456 / (2418 - 228.0), curve.Steps[0].Hazard.Value, 1e-14);
        Close(1 - 0.25 * 456 / 2418, curve.Survival(0.25).Value, 1e-14);
    }

    [Fact]
    public void TurnbullOnOneShotDataPoolsAdjacentViolators()
    {
        SurvivalCurve curve = CurveOf(
            FailedBy(1, 1),
            Survived(1, 9),
            FailedBy(2, 5),
            Survived(2, 5),
            FailedBy(3, 3),
            Survived(3, 7),
            FailedBy(4, 9),
            Survived(4, 1)
        );
        Assert.Equal(CurveEstimator.Turnbull, curve.Estimator);
        Assert.All([(1, 0.9), (2, 0.6), (2.5, 0.6), (3, 0.6), (4.0, 0.1)], point =>
            Close(point.Item2, curve.Survival(point.Item1).Value, 1e-7)
        );
        Assert.Equal(double.NaN, curve.Survival(3.5).Value);
    }

    [Fact]
    public void TurnbullMeetsTheConditionsForAMaximum() => ForAll(Scenario.Of("weibull"), 40, scenario =>
        {
            // Moving a little probability to any age must not raise the likelihood, and must not lower it at an age
            // that has some.
            Observation[] rows = scenario.Rows();
            SurvivalCurve curve = CurveOf(rows);
            List<(double Age, double Mass)> masses =
            [
                .. curve.Steps.Select(
                    (step, i) => (step.Time, (i == 0 ? 1 : curve.Steps[i - 1].Survival.Value) - step.Survival.Value)
                ),
            ];
            masses.Add((double.MaxValue, curve.Steps[^1].Survival.Value));
            double[] inside =
            [
                .. rows.Select(row => masses.Where(mass => Holds(row, mass.Age)).Sum(mass => mass.Mass)),
            ];
            double[] entered =
            [
                .. rows.Select(row => masses.Where(mass => !(mass.Age <= row.Entry)).Sum(mass => mass.Mass)),
            ];
            Close(inside.Zip(entered, (p, q) => Math.Log(p / q)).Sum(), curve.LogLikelihood, 1e-10);
            foreach (
                double age in rows.SelectMany(row => new[] { row.Upper, row.Entry ?? row.Upper }).Where(double.IsFinite)
            )
            {
                double slope = rows.Select(
                        (row, i) => (Holds(row, age) ? 1 / inside[i] : 0) - (age <= row.Entry ? 0 : 1 / entered[i])
                    )
                    .Sum();
                Assert.InRange(
                    slope,
                    masses.Exists(mass => mass.Age == age && mass.Mass > 1e-6) ? -1e-3 : double.NegativeInfinity,
                    1e-3
                );
            }

            static bool Holds(Observation row, double age) =>
                row.Lower == row.Upper
                    ? age == row.Lower
                    : age > Math.Max(row.Lower, row.Entry ?? row.Lower) && age <= row.Upper;
        });

    [Fact]
    public void TurnbullApproachesKaplanMeierAsIntervalsShrink() => ForAll(Gen.Int, 10, seed =>
        {
            Random random = new(seed);
            (double Time, bool Failed)[] units =
            [
                .. Enumerable.Range(0, 40).Select(_ => (random.Next(1, 30) + 0.0, random.Next(3) > 0)),
            ];
            SurvivalCurve exact = CurveOf([
                .. units.Select(unit => unit.Failed ? FailedAt(unit.Time) : Survived(unit.Time)),
            ]);
            SurvivalCurve blurred = CurveOf([
                .. units.Select(unit =>
                    unit.Failed
                        ? FailedBetween(unit.Time - 0.1 * random.NextDouble() - 0.01, unit.Time)
                        : Survived(unit.Time)
                ),
            ]);
            Assert.All(exact.Steps, step => Within(step.Survival.Value, blurred.Survival(step.Time).Value, 1e-6));
        });

    [Fact]
    public void UnderAnInspectionPlanWithdrawalsAreExposedInFull()
    {
        const string Table = "start,end,failures,withdrawn\n0,10,2,4\n10,20,1,3\n";
        Close(
            0.8 * 0.75,
            Run.Of("curve - --plan inspection:10@0.5,20 --at 20 --json", Table).Number("at.0.survival.estimate"),
            1e-14
        );
        Close(0.75 * 0.75, Run.Of("curve - --at 20 --json", Table).Number("at.0.survival.estimate"), 1e-14);
        Run.Of("curve - --estimator kaplan-meier", Table).Failed(2, "needs exact failure times");
    }

    [Theory]
    [InlineData("lower,upper,count\n0,10,2\n10,,4\n10,20,1\n20,,1\n20,,2\n", "", 0.8 * 0.75)]
    [InlineData("lower,upper,count\n0,10,2\n10,,4\n10,20,1\n20,,1\n20,,2\n", "--estimator actuarial", 0.75 * 0.75)]
    [InlineData("start,end,failures,withdrawn\n0,10,2,4\n10,20,1,1\n10,20,0,2\n", "", 0.75 * 0.75)]
    [InlineData("start,end,failures,withdrawn\n20,,0,1\n10,20,1,1\n20,,0,1\n0,10,2,4\n", "", 0.75 * 2.5 / 3.5)]
    [InlineData("start,end,failures,withdrawn\n0,10,2,2\n10,,0,2\n10,20,1,0\n20,,0,3\n", "", 7.0 / 9 * 0.75)]
    public void OnlyWithdrawalsWithinAnIntervalAreHalfExposed(string file, string flags, double survival) =>
        Close(survival, Run.Of($"curve - --at 20 --json {flags}", file).Number("at.0.survival.estimate"), 1e-14);

    private static SurvivalCurve CurveOf(params Observation[] rows) =>
        SurvivalCurve.Of(LifeData.FromRows(rows), cancellation: TestContext.Current.CancellationToken);
}
