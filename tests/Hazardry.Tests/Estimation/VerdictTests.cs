using static Hazardry.Observation;

namespace Hazardry.Tests;

public class VerdictTests
{
    public static TheoryData<string> TwoParameterFamilies =>
        [.. Family.All.Where(family => family.ParameterNames.Count == 2).Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(TwoParameterFamilies))]
    public void DataWithNoMaximumIsRefusedWithItsReason(string name)
    {
        NoMaximum("No unit failed", Survived(5, 3), Survived(9));
        NoMaximum("first time it was checked", FailedBy(5, 3), FailedBy(9));
        NoMaximum("one age, 36", FailedAt(36, 5));
        NoMaximum("one age, 36", FailedAt(36, 2), Survived(36, 9), Survived(20));
        NoMaximum("from 20 to 35", Survived(20, 5), FailedBy(35, 4), FailedBetween(10, 50));
        NoMaximum("one age, 10", FailedBetween(5, 10, 3), FailedBetween(10, 20, 4));
        NoMaximum("no older", FailedBy(5, 6), Survived(5, 4), FailedBy(20, 3), Survived(20, 7));
        NoMaximum("no older", FailedBy(5, 3), Survived(5, 7), FailedBy(20, 6), Survived(20, 14));

        void NoMaximum(string reason, params Observation[] rows)
        {
            Fit fit = FitOf(name, rows);
            Assert.Equal(FitStatus.NoFiniteMaximum, fit.Status);
            Assert.Contains(reason, fit.Reason);
            Assert.Throws<NoEstimateException>(() => fit.Distribution);
            Assert.Throws<NoEstimateException>(() => fit.LogLikelihood);
            Assert.Throws<NoEstimateException>(() => fit.Covariance);
            Assert.Throws<NoEstimateException>(() => fit.Quantile(0.1));
        }
    }

    [Theory]
    [MemberData(nameof(TwoParameterFamilies))]
    public void TwoInspectionsAreFittedExactly(string name)
    {
        Distribution fitted = FitOf(
            name,
            FailedBy(10, 2),
            Survived(10, 8),
            FailedBy(30, 7),
            Survived(30, 3)
        ).Distribution;
        Close(0.2, fitted.Cdf(10), 1e-10);
        Close(0.7, fitted.Cdf(30), 1e-10);
    }

    [Theory]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    [InlineData("gamma")]
    [InlineData("genexp")]
    public void TruncatedDataThatPrefersALimitOfTheFamilyGivesNoEstimate(string name)
    {
        // Log ages past entry that scatter more than an exponential's call for a tail heavier than any of these has.
        double[] ages = [1.001, 1.002, 1.004, 1.01, 1.02, 1.05, 3, 900];
        Fit fit = FitOf(name, [.. ages.Select(age => FailedAt(age).EnteredAt(1))]);
        Assert.False(fit.Converged);
        Assert.Contains("another", fit.Reason);
    }

    [Fact]
    public void AGeneralizedExponentialShapeBeyondDoublesIsNotReportedAsAFit() =>
        Assert.Contains("range of numbers", FitOf("genexp", FailedAt(10000), FailedAt(10001), FailedAt(10003)).Reason);

    [Fact]
    public void AutoRecoversFromAHopelessStartAndNewtonReportsIt()
    {
        LifeData data = Repository.Example("ball-bearings");
        FitOptions hopeless = new()
        {
            Start = new Dictionary<string, double> { ["shape"] = 900, ["scale"] = 1 },
        };
        Close(FitOf("weibull", data).LogLikelihood, FitOf("weibull", data, hopeless).LogLikelihood, 1e-13);
        Assert.Equal(
            FitStatus.NotConverged,
            FitOf("weibull", data, hopeless with { Method = FitMethod.Newton }).Status
        );
    }

    [Fact]
    public void AKnownWeibullShapeGivesTheClosedFormScale()
    {
        LifeData data = LifeData.FromTimes([7], [2, 5]);
        foreach (double shape in (double[])[0.1, 1.5, 300])
        {
            Close(
                Math.Pow(Math.Pow(7, shape) + Math.Pow(2, shape) + Math.Pow(5, shape), 1 / shape),
                ParametersOf(FitOf("weibull", data, Fixing("shape", shape)))[1],
                1e-12
            );
        }
    }

    [Fact]
    public void NoFailuresAndAKnownShapeGiveTheWeibayesBound()
    {
        Fit fit = FitOf("weibull", LifeData.FromRows([Survived(400, 12), Survived(1000, 18)]), Fixing("shape", 2));
        double scale = Math.Sqrt((12 * 400.0 * 400 + 18 * 1e6) / -Math.Log(0.1));
        IntervalOptions ninety = new() { Level = 0.9 };

        Assert.Equal(
            (FitStatus.BoundOnly, false, double.NaN),
            (fit.Status, fit.Converged, fit.Parameter("scale").Value)
        );
        Close(scale, fit.Parameter("scale", ninety).Lower, 1e-13);
        Close(scale * Math.Sqrt(-Math.Log(0.9)), fit.Quantile(0.1, ninety).Lower, 1e-13);
        Close(Math.Exp(-Math.Pow(500 / scale, 2)), fit.Survival(500, ninety).Lower, 1e-13);
        Close(2 * 500 / (scale * scale), fit.Hazard(500, ninety).Upper, 1e-13);
        Assert.Throws<NoEstimateException>(() => fit.Distribution);
    }

    [Fact]
    public void NoFailuresBoundTheExponentialRateFromAbove() =>
        Close(-Math.Log(0.05) / 5000, FitOf("exponential", Survived(500, 10)).Parameter("rate").Upper, 1e-13);

    [Fact]
    public void ARowThatThePositiveFamilyCannotHaveIsLocated()
    {
        Assert.Equal(
            2,
            Assert.Throws<InvalidInputException>(() => FitOf("gamma", Survived(0), FailedAt(1), FailedAt(0))).Row
        );
        Assert.Equal(
            1,
            Assert.Throws<InvalidInputException>(() => FitOf("gamma", FailedAt(1), FailedBetween(-1, 2))).Row
        );
    }
}
