namespace Hazardry.Tests;

public class ValueTests
{
    [Fact]
    public void DataFitsAndMatricesPrintWhatTheyHold()
    {
        LifeData data = LifeData.FromTimes([10, 30], [60]);
        Assert.Equal("3 units: 2 failed, 1 suspended", data.ToString());

        // The rate is 2/100, and the log-likelihood 2·ln 0.02 − 2.
        Assert.Equal(
            "exponential: rate 0.02; log-likelihood -9.82405 on 3 units",
            FitOf("exponential", data).ToString()
        );
        Assert.StartsWith("weibull, no estimate: No unit failed", FitOf("weibull", Observation.Survived(5)).ToString());
        Assert.Equal("   1  -0.5\n-0.5    20", new Matrix(2, [1, -0.5, -0.5, 20]).ToString());
    }

    [Fact]
    public void NothingHandedOutCanChangeAFit()
    {
        Fit fit = FitOf("exponential", LifeData.FromTimes([10, 30], [60]), new() { Trace = true });
        fit.Covariance.ToArray()[0, 0] = 9;
        Close(0.02 * 0.02 / 2, fit.Covariance.ToArray()[0, 0], 1e-9);
        Assert.Throws<NotSupportedException>(() => ((IList<Iterate>)fit.Trace)[0] = null!);
    }

    [Fact]
    public void EqualDistributionsAreEqual()
    {
        Mixture mixture = new((0.25, new Weibull(1, 2)), (0.75, new Gamma(3, 4)));
        HashSet<Distribution> set =
        [
            new Weibull(2, 100),
            new Weibull(2, 100),
            mixture,
            Distribution.Parse(mixture.ToString()),
        ];
        Assert.Equal(2, set.Count);
        Assert.True(new Weibull(2, 100) == Distribution.Parse("weibull:scale=100,shape=2"));
        Assert.True(new Weibull(2, 100) != new Loglogistic(2, 100));
        Assert.NotEqual(new Weibull(2, 100), new Weibull(2, Math.BitIncrement(100.0)));
    }

    [Fact]
    public void NullResamplingStandsForTheDefaults()
    {
        Fit fit = FitOf("exponential", LifeData.FromTimes([10, 30, 60]));
        Assert.Equal(19_999, fit.Mean(new() { Method = IntervalMethod.Bootstrap, Resampling = null! }).Resamples);
    }
}
