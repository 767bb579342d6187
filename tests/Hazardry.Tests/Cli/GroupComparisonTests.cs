using System.Text.Json;
using System.Xml.Linq;
using Hazardry.Files;
using Hazardry.Reports;

namespace Hazardry.Tests;

/// <summary>The statistics for lots.csv are those of survdiff and survreg in R's survival package.</summary>
public sealed class GroupComparisonTests : IDisposable
{
    private const string Lots = "tests/data/groups/lots.csv";
    private const string TwoLots = "lot,time,status\nA,1,F\nA,3,F\nA,4,S\nB,2,F\nB,7,F\nB,8,F\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("weibull", 28.10248688342, 8.564088962116)]
    [InlineData("lognormal", 25.20118961703, 13.35284774739)]
    [InlineData("loglogistic", 25.38038545741, 11.85727609072)]
    [InlineData("normal", 28.52215426258, 14.1511388626)]
    [InlineData("logistic", 28.8258954359, 12.62469735804)]
    [InlineData("sev", 31.11074461009, 7.740152460671)]
    public void LikelihoodRatiosMatchSurvreg(string family, double same, double shape)
    {
        Run run = Run.Of($"fit {Lots} --by lot --dist {family} --resamples 19 --json");
        Close(same, run.Number("comparison.sameDistribution.statistic"), 1e-8);
        Close(shape, run.Number("comparison.commonShape.statistic"), 1e-8);
        Assert.Equal(4, run.Number("comparison.sameDistribution.degreesOfFreedom"));
        Close(Math.Exp(-shape / 2), run.Number("comparison.commonShape.pValue"), 1e-7);
        Assert.InRange(run.Number("comparison.commonShape.calibratedPValue"), 0.05, 1);
    }

    [Fact]
    public void AFixedShapeHoldsInThePooledFitToo()
    {
        Run run = Run.Of($"fit {Lots} --by lot --fix shape=2 --json");
        Close(14.12006956475, run.Number("comparison.sameDistribution.statistic"), 1e-8);
        Assert.Equal(2, run.Number("comparison.sameDistribution.degreesOfFreedom"));
        Assert.Equal(JsonValueKind.Null, run["comparison.commonShape"].ValueKind);
    }

    [Fact]
    public void CallersReadTheLogRankTestOfSurvdiff()
    {
        CancellationToken token = TestContext.Current.CancellationToken;
        using FileStream file = File.OpenRead(Lots);
        IReadOnlyList<LifeDataFile> groups = LifeDataFile.ReadGroups(file, Lots, "lot", null, token);
        GroupedResult<CurveResult> curves = new CurveRequest().RunGroups(groups, cancellation: token);
        Close(22.22399543187, curves.Comparison!.LogRank!.Statistic, 1e-11);
        Assert.Equal("survival", Assert.Single(curves.Plots(token)).Name);
    }

    [Theory]
    [InlineData("fit", TwoLots + "C,5,S\n", "lot C has no estimate")]
    [InlineData("fit", TwoLots + "C,-5,F\n", "lot C could not be analysed")]
    [InlineData("fit", "lot,time,status\nA,1,F\nA,3,F\n", "there are fewer than two groups")]
    [InlineData("fit --dist exponential", TwoLots, "the exponential family has no shape")]
    [InlineData("fit --dist normal --fix sigma=2", TwoLots, "the sigma is fixed")]
    [InlineData("fit --fix shape=2,scale=4", TwoLots, "every parameter is fixed")]
    [InlineData("fit --components 2", TwoLots, "a likelihood ratio of mixtures")]
    [InlineData("curve", "lot,lower,upper\nA,1,2\nA,3,3\nB,2,2\n", "it needs exact failure times")]
    [InlineData("curve", "lot,time,status\nA,1,S\nB,3,S\n", "no unit failed")]
    public void TheTextSaysWhyATestDoesNotApply(string command, string data, string why)
    {
        Assert.Contains($"not tested: {why}", Run.Of($"{command} - --by lot", data).Out);
        Run reported = Run.Of($"{command} - --by lot --json --report {scratch.PathOf("r.html")}", data);
        Assert.Contains(reported["comparison"].EnumerateObject(), test => test.Value.ValueKind == JsonValueKind.Null);
        Assert.Contains(why, File.ReadAllText(scratch.PathOf("r.html")));
    }

    [Fact]
    public void EveryGroupHasACsvRowOfTheSameWidth()
    {
        string[] lines = Run.Of(
                "fit - --by lot --csv --at 2",
                TwoLots.Replace("A,3", "A,-3", StringComparison.Ordinal) + "=C,5,S\n"
            )
            .Out.TrimEnd()
            .Split('\n');
        string[][] rows = Array.ConvertAll(lines, line => line.Split(','));
        Assert.Equal(["group", "A", "B", "'=C"], rows.Select(row => row[0]));
        Assert.Equal(["status", "refused", "converged", "no-finite-maximum"], rows.Select(row => row[2]));
        Assert.Single(rows.DistinctBy(row => row.Length));
        Assert.StartsWith("distribution,status,", Run.Of($"fit {Lots} --csv").Out);
    }

    [Theory]
    [InlineData("fit", true)]
    [InlineData("curve", true)]
    [InlineData("compare --dist weibull,lognormal", false)]
    public void TheOverlayIsWrittenBesideEachGroupsFiles(string command, bool overlays)
    {
        string data = TwoLots.Replace("B,", "<b>&,", StringComparison.Ordinal);
        string page = scratch.PathOf("r.html");
        Assert.Equal(0, Run.Of($"{command} - --by lot --report {page} --plots {scratch.Folder}", data).Exit);
        Assert.True(File.Exists(scratch.PathOf("r-A.html")));
        Assert.Equal(overlays, File.Exists(page));
        if (!overlays)
            return;

        Assert.DoesNotContain("<b>&", File.ReadAllText(page));
        Assert.Contains(XDocument.Load(scratch.PathOf("survival.svg")).Descendants(), node => node.Value == "<b>&");
    }

    [Fact]
    public void ManyGroupsGetATableAndFewMessages()
    {
        IEnumerable<string> lots = Enumerable
            .Range(1, 200)
            .Select(i => i % 10 == 0 ? $"L{i},9,S\n" : $"L{i},{i},F\nL{i},{2 * i + 1},F\n");
        Run run = Run.Of("fit - --by lot --quantile 0.5", "lot,time,status\n" + string.Concat(lots));
        run.Failed(3, "lot L1 (likewise 179 other groups", "lot L10 (likewise 19 other groups");
        Assert.Equal(2, run.Error.Count(c => c == '\n'));
        Assert.DoesNotContain("== lot", run.Out);
        Assert.Contains("\nL200 ", run.Out);
    }
}
