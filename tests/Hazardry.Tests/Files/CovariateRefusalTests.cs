using Hazardry.Files;
using static Hazardry.Tests.CovariateFileTests;

namespace Hazardry.Tests;

/// <summary>A covariate that cannot be read as it was meant is refused, with its place.</summary>
public class CovariateRefusalTests
{
    private static string Refusal(Func<object> read) => Assert.Throws<InvalidInputException>(read).Message;

    [Theory]
    [InlineData("time,x|5,1|6,|7,2", "x", "line 3, column 'x': The covariate is empty")]
    [InlineData("time,x|5,a|6,|7,b", "x:factor", "line 3, column 'x': The covariate is empty")]
    [InlineData("time,x|5,a|6,NA|7,b", "x", "line 3, column 'x': The covariate is missing ('NA')")]
    [InlineData("time,x|5,a|6,#N/A|7,b", "x", "line 3, column 'x': The covariate is missing ('#N/A')")]
    [InlineData("time;x|5;1,5|6;NaN", "x:log", "line 3, column 'x': The covariate is missing ('NaN')")]
    [InlineData("time,x|5,85°C|6,95°C", "x:arrhenius", "Put the unit in the header")]
    [InlineData("time,x|5,80|6,85 C|7,90", "x", "Put the unit in the header")]
    [InlineData("time,x|5,a|6,b", "x x:linear", "line 2, column 'x': 'a' is not a number")]
    [InlineData("time,x|5,hot|6,80|7,90", "x", "line 2, column 'x': 'hot' is not a number")]
    [InlineData("time,x|5,80|6,None|7,90", "x", "line 3, column 'x': 'None' is not a number")]
    [InlineData("time,x|5,80|6,90+|7,90", "x", "line 3, column 'x': '90+' is not a number")]
    [InlineData("time;x|5,5;1|6;2.5", "x", "line 3, column 'x': '2.5' is not a number with a decimal comma")]
    [InlineData("time;x|5;1,204|6;2", "x", "'1,204' could be thousands or a decimal")]
    [InlineData("x,time|a,5|b,6|Total,11", "x", "line 4: This looks like a totals row")]
    [InlineData("time,x|5,1", "y", "ReadOptions.Covariates 'y' matches no column")]
    [InlineData("time,x|5,1", "x:arhenius", "are linear, log, reciprocal")]
    [InlineData("time,x,x|5,1,2", "x", "matches more than one column")]
    [InlineData("time,x|5,1", ":log", "a covariate with no column")]
    [InlineData("hours,status|5,F|6,S", "hours", "names column 'hours', which cannot play both parts")]
    [InlineData("hours,status|5,1|6,0", "status", "names column 'status', which looks like the status")]
    public void TheRefusalSaysWhy(string text, string covariates, string expected) =>
        Assert.Contains(expected, Refusal(() => Read(text, covariates)));

    [Fact]
    public void ACovariateCannotBeNamedForAnotherPart()
    {
        const string Text = "time,x|5,1|6,0";
        ReadOptions options = Naming("x");
        Assert.Contains("both name column 'x'", Refusal(() => LayoutTests.Read(Text, options with { Time = "x" })));
        Assert.Contains("both name column 'x'", Refusal(() => LayoutTests.Read(Text, options with { Status = "2" })));
        Assert.Contains("both name column 'x'", Refusal(() => ReadGroups(Text, "x", options)));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 5000)]
    [InlineData(250, 5000)]
    [InlineData(4000, 3)]
    [InlineData(5000, 5000)]
    public void AStrayWordIsRefusedWhereverItIs(int row, int distinctNumbers)
    {
        string text = "time,x|" + Lines(5000, i => i == row ? "5,oops" : $"5,{i % distinctNumbers}");
        Assert.Contains($"line {row + 1}, column 'x': 'oops' is not a number", Refusal(() => Read(text, "x")));
    }

    [Theory]
    [InlineData("unit", "x")]
    [InlineData("unit", "x:factor")]
    [InlineData("", "x:factor")]
    public void TooManyLevelsAreRefusedWithoutReadingOn(string prefix, string covariate)
    {
        string text = "time,x|" + Lines(CovariateColumn.MostLevels, i => $"5,{prefix}{i}");
        Assert.NotNull(Read(text, covariate).Data.Covariates);
        Assert.Contains(
            $"line 102, column 'x': {CovariateColumn.TooManyLevels("x")}",
            Refusal(() => Read($"{text}|5,{prefix}0|never read,{prefix}1", covariate))
        );
    }

    [Fact]
    public void TooManyCovariatesAreRefused() =>
        Assert.Contains(
            "121 covariates, and the limit is 120",
            Refusal(() => Read("time|5", string.Join(' ', Enumerable.Range(2, 121))))
        );
}
