using System.Text.Json;

namespace Hazardry.Tests;

public class FitCommandTests
{
    private const string Fluid = "fit examples/data/insulating-fluid.csv";

    [Theory]
    [InlineData("fit", "See 'hazardry fit --help'")]
    [InlineData("fit nothing.csv", "no file 'nothing.csv'")]
    [InlineData("fit examples", "is a folder")]
    [InlineData("frobnicate", "See 'hazardry --help'")]
    [InlineData("fit --wrong examples/data/angina.csv", "'--wrong' is not an option")]
    [InlineData(Fluid + " --dist cauchy", "'cauchy' is not a family")]
    [InlineData(Fluid + " --level 95", "For 95% give 0.95")]
    [InlineData(Fluid + " --level 0,9", "point for decimals")]
    [InlineData(Fluid + " --quantile 10", "For the B10 life give 0.1")]
    [InlineData(Fluid + " --at -1", "negative")]
    [InlineData(Fluid + " --fix beta=2", "It has shape and scale")]
    [InlineData(Fluid + " --fix shape=-2", "above zero")]
    [InlineData(Fluid + " --fix shape", "name=value")]
    [InlineData(Fluid + " --fix shape=2 --start shape=1", "both fixed")]
    [InlineData(Fluid + " --method bfgs", "auto, newton, em, squarem")]
    [InlineData(Fluid + " --dist gamma --dist weibull", "more than once")]
    [InlineData("fit tests/data/hard/left-truncation-late-entry.csv --covariance missing-information", "truncated")]
    public void BadUsageExitsWithTwoAndPrintsNoResult(string command, string message)
    {
        Run run = Run.Of(command);
        run.Failed(2, message);
        Assert.Empty(run.Out);
    }

    [Fact]
    public void NoEstimateExitsWithThreeAndJsonHoldsTheReasonButNoNumbers()
    {
        Run run = Run.Of("fit tests/data/hard/zero-failures.csv --json");
        run.Failed(3, "No unit failed", "--fix shape=");
        Assert.Equal(
            ("no-finite-maximum", JsonValueKind.Null),
            (run["status"].GetString(), run["logLikelihood"].ValueKind)
        );
        Assert.DoesNotContain("\"parameters\"", run.Out);
    }

    [Fact]
    public void TheZeroFailureBoundIsMarkedAsABound()
    {
        Run table = Run.Of("fit - --dist exponential", "time,status,count\n500,S,10\n"),
            json = Run.Of("fit - --dist exponential --json", "time,status,count\n500,S,10\n");
        Assert.Matches(@"mean life +at least 1669\n", table.Out);
        Assert.Equal(
            (0, "bound-only", JsonValueKind.Null),
            (json.Exit, json["status"].GetString(), json["mean.estimate"].ValueKind)
        );
        Close(5000 / -Math.Log(0.05), json.Number("mean.lower"), 1e-12);
    }

    [Fact]
    public void FewFailuresAndFarQuantilesAreWarnedOf()
    {
        Run run = Run.Of(Fluid + " --quantile 0.5,0.999 --json");
        Assert.Collection(
            run["warnings"].EnumerateArray(),
            first =>
                Assert.Contains(
                    "Only 8 units failed, so the intervals may be too narrow. --ci calibrated",
                    first.GetString()
                ),
            second => Assert.Contains("The B99.9 life", second.GetString())
        );
        Assert.Contains("warning: The B99.9 life", run.Error);
        Assert.Empty(Run.Of("fit examples/data/ball-bearings.csv").Error);
    }

    [Fact]
    public void InformationCriteriaCountUnits()
    {
        Run run = Run.Of(Fluid + " --json");
        double deviance = -2 * run.Number("logLikelihood");
        Close(deviance + 4 + 12.0 / 16, run.Number("aicc"), 1e-14);
        Close(deviance + 2 * Math.Log(19), run.Number("bic"), 1e-14);
    }

    [Fact]
    public void AnIntervalFromZeroCountsAsLeftCensoredOnlyForAPositiveFamily()
    {
        Assert.Equal(456, Run.Of("fit examples/data/angina.csv --json").Number("data.leftCensored"));
        Assert.Equal(0, Run.Of("fit examples/data/angina.csv --dist normal --json").Number("data.leftCensored"));
    }

    [Fact]
    public void TextFromAFileCannotDriveTheTerminal()
    {
        Run good = Run.Of("fit -", "Time (\e[31mh)\n1\n2\n4\n"),
            bad = Run.Of("fit -", "time\n1\n\e]0;title\a\n");
        Assert.Contains("\\u001b[31mh", good.Out);
        Assert.DoesNotContain('\e', good.Out + bad.Error);
    }

    [Fact]
    public void AnInterruptExitsWith130AndNoResult()
    {
        Run run = Run.With(Fluid.Split(' '), cancellation: new CancellationToken(canceled: true));
        Assert.Equal((130, ""), (run.Exit, run.Out));
    }
}
