namespace Hazardry.Tests;

public class FitPropertyTests
{
    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(Checks))]
    public void EmAndSquaremClimbToNewtonsMaximum(string name) => ForAll(Scenario.Of(name), 12, scenario =>
        {
            Fit newton = scenario.Fit();
            foreach (FitMethod method in (FitMethod[])[FitMethod.Em, FitMethod.Squarem])
            {
                Fit em = scenario.Fit(new() { Method = method, Trace = true });
                Assert.Equal((method, em.Iterations + 1), (em.Method, em.Trace.Count));
                SameFit(newton, em, 1e-6);
                Assert.All(em.Trace.Zip(em.Trace.Skip(1)), step =>
                    Assert.True(step.Second.LogLikelihood >= step.First.LogLikelihood - 1e-11)
                );
            }
        });

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(Checks))]
    public void TheFitIsAStationaryPointWhoseCurvatureIsTheObservedInformation(string name) =>
        ForAll(Scenario.Of(name), 12, scenario =>
        {
            Fit fit = scenario.Fit();
            Observation[] rows = scenario.Rows();
            Matrix information = fit.Information().Observed;
            int n = information.Size;
            double[] steps = [.. Enumerable.Range(0, n).Select(i => 1e-3 / Math.Sqrt(information[i, i]))];
            for (int i = 0; i < n; i++)
            {
                Within(0, (At(i, 1, i, 0) - At(i, -1, i, 0)) / 2e-3, 1e-6, "score");
                for (int j = 0; j < n; j++)
                {
                    Within(
                        -(At(i, 1, j, 1) - At(i, 1, j, -1) - At(i, -1, j, 1) + At(i, -1, j, -1)) / 4e-6,
                        information[i, j] * steps[i] * steps[j] / 1e-6,
                        1e-5,
                        "curvature"
                    );
                }
            }

            double At(int i, int along, int j, int across)
            {
                double[] moved = [.. ParametersOf(fit)];
                moved[i] += along * steps[i];
                moved[j] += across * steps[j];
                return LogLikelihood(fit.Family.Create(moved), rows);
            }
        });

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(Checks))]
    public void AChangeOfTimeUnitChangesNothingElse(string name) => ForAll(Scenario.Of(name), 8, scenario =>
        {
            Fit fit = scenario.Fit();
            foreach (double factor in (double[])[1e-100, 3600, 1e100])
            {
                Fit scaled = FitOf(name, [.. scenario.Rows().Select(row => Rebuilt(row, factor, 1))]);
                Close(fit.LogLikelihood, scaled.LogLikelihood + fit.Data.Failures * Math.Log(factor), 1e-11, 100);
                (Estimate expected, Estimate actual) = (fit.Quantile(0.1), scaled.Quantile(0.1));
                Within(expected.Value, actual.Value / factor, 1e-8 * expected.StandardError);
                Within(expected.Lower, actual.Lower / factor, 1e-6 * expected.StandardError);
                Close(expected.StandardError, actual.StandardError / factor, 1e-7);
            }
        });

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(Checks))]
    public void RowOrderAndCountsForRepeatedRowsChangeNothing(string name) => ForAll(Scenario.Of(name), 12, scenario =>
        {
            Observation[] rows = scenario.Rows();
            Observation[] repeated = [.. rows.SelectMany((row, i) => Enumerable.Repeat(row, 1 + i % 3))];
            new Random(scenario.Seed).Shuffle(repeated);
            SameFit(FitOf(name, [.. rows.Select((row, i) => Rebuilt(row, 1, 1 + i % 3))]), FitOf(name, repeated), 1e-8);
        });

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(Checks))]
    public void VectorSumsEqualScalarSumsAtEveryLength(string name) => ForAll(Scenario.Of(name), 2, scenario =>
        {
            Observation[] rows = (scenario with { Units = 130 }).Rows();
            FitOptions known = new()
            {
                Fixed = scenario.Truth.Family.ParameterNames.Zip(scenario.Truth.Parameters).ToDictionary(),
            };
            for (int length = 1; length <= rows.Length; length++)
            {
                Close(
                    LogLikelihood(scenario.Truth, rows[..length]),
                    FitOf(name, LifeData.FromRows(rows[..length]), known).LogLikelihood,
                    1e-12,
                    length
                );
            }
        });

    [Theory]
    [MemberData(nameof(Families), MemberType = typeof(Checks))]
    public void FixingAParameterAtItsEstimateLeavesTheOtherAlone(string name) =>
        ForAll(Scenario.Of(name), 4, scenario =>
        {
            Fit free = scenario.Fit();
            foreach ((string parameter, double value) in free.ParameterNames.Zip(ParametersOf(free)))
            {
                foreach (FitMethod method in (FitMethod[])[FitMethod.Auto, FitMethod.Em])
                {
                    Fit held = scenario.Fit(Fixing(parameter, value) with { Method = method });
                    Close(free.Distribution.Quantile(0.9), held.Distribution.Quantile(0.9), 1e-6);
                    Close(free.Aic - 2, held.Aic, 1e-10, 100);
                    Assert.Equal(
                        (value, double.NaN),
                        (held.Parameter(parameter).Value, held.Parameter(parameter).StandardError)
                    );
                }
            }
        });

    [Fact]
    public void LongColumnsGiveTheSameBitsOnAnyNumberOfThreads()
    {
        Observation[] rows = Scenario.Draw(new Weibull(1.5, 10), new(3), 100_000, truncated: true);
        Fit one = FitOf("weibull", LifeData.FromRows(rows), new() { Threads = 1 }),
            several = FitOf("weibull", LifeData.FromRows(rows), new() { Threads = 5 });
        Assert.Equal(ParametersOf(one), ParametersOf(several));
        Close(LogLikelihood(one.Distribution, rows), one.LogLikelihood, 1e-11);
    }

    [Fact]
    public void EmWorksThroughMoreUnseenRowsThanOneBlockHolds()
    {
        LifeData data = LifeData.FromRows(Scenario.Draw(new Weibull(1.5, 10), new(3), 3000, truncated: true));
        SameFit(FitOf("weibull", data), FitOf("weibull", data, new() { Method = FitMethod.Squarem }), 1e-6);
    }

    private static Observation Rebuilt(Observation row, double factor, long count)
    {
        Observation rebuilt = Observation.FailedBetween(row.Lower * factor, row.Upper * factor, count);
        return row.Entry is double entry ? rebuilt.EnteredAt(entry * factor) : rebuilt;
    }

    private static void SameFit(Fit expected, Fit actual, double standardErrors)
    {
        Close(expected.LogLikelihood, actual.LogLikelihood, 1e-11, 100);
        for (int i = 0; i < expected.ParameterNames.Count; i++)
        {
            Within(
                ParametersOf(expected)[i],
                ParametersOf(actual)[i],
                standardErrors * Math.Sqrt(expected.Covariance[i, i])
            );
            Close(expected.Covariance[i, i], actual.Covariance[i, i], 1e-6);
        }
    }
}
