using static Hazardry.Observation;

namespace Hazardry.Tests;

public class MixtureTests
{
    private static readonly Mixture TwoRates = new((0.3, new Exponential(2)), (0.7, new Exponential(0.1)));

    [Theory]
    [InlineData(1e-20)]
    [InlineData(0.4)]
    [InlineData(30)]
    public void TwoExponentialsHaveTheirClosedForms(double t)
    {
        double fast = 0.3 * Math.Exp(-2 * t),
            slow = 0.7 * Math.Exp(-0.1 * t),
            cdf = t < 1e-10 ? 0.67 * t : 1 - fast - slow;
        Close(cdf, TwoRates.Cdf(t), 1e-13);
        Close(t < 1e-10 ? -cdf : Math.Log(fast + slow), TwoRates.LogSurvival(t), 1e-13);
        Close(2 * fast + 0.1 * slow, TwoRates.Density(t), 1e-13);
        Close((2 * fast + 0.1 * slow) / (fast + slow), TwoRates.Hazard(t), 1e-13);
        Close((fast / 2 + slow * 10) / (fast + slow), TwoRates.MeanResidualLife(t), 1e-13);
        Close(t, TwoRates.Quantile(cdf), 1e-12);
        Close(fast / (fast + slow), TwoRates.Memberships(Survived(t))[0], 1e-12);
    }

    [Fact]
    public void AnIntervalsMembershipFollowsBayesRule()
    {
        double fast = 0.3 * (Math.Exp(-2) - Math.Exp(-6)),
            slow = 0.7 * (Math.Exp(-0.1) - Math.Exp(-0.3));
        Close(slow / (fast + slow), TwoRates.Memberships(FailedBetween(1, 3))[1], 1e-13);
        Close(slow / (fast + slow), TwoRates.Memberships(FailedBy(3).EnteredAt(1))[1], 1e-13);
    }

    [Fact]
    public void ComponentsMayBeOfDifferentFamilies()
    {
        const string Text = "weibull:shape=0.5,scale=3,weight=0.25;normal:mu=-4,sigma=1e-05,weight=0.75";
        Distribution mixture = Distribution.Parse(Text);
        Assert.Equal((Text, false), (mixture.ToString(), mixture.IsPositive));
        Close(0.25 * 6 - 3, mixture.Mean, 1e-14);
        Close(-4, mixture.Quantile(0.375), 1e-14);
    }

    [Theory]
    [InlineData("exponential:rate=1,weight=0.5;exponential:rate=2,weight=0.4", "add up to 1")]
    [InlineData("exponential:rate=1,weight=0.5;exponential:rate=2", "lacks weight")]
    [InlineData("exponential:rate=1,weight=1.5;exponential:rate=2,weight=-0.5", "positive")]
    [InlineData("exponential:rate=1,weight=0.5", "needs other components")]
    public void BadWeightsAreRefused(string text, string rule) =>
        Assert.Contains(rule, Refused(() => Distribution.Parse(text)));
}
