using System.Text;
using Hazardry.Files;
using Hazardry.Reports;

namespace Hazardry.Tests;

public class UsersTextTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("x", "")]
    [InlineData("", "x")]
    [InlineData("x", "x")]
    public void ShorteningNeverCutsASurrogatePair(string before, string after)
    {
        string text = before + string.Concat(Enumerable.Repeat("😀", 100)) + after;
        string[] shortened =
        [
            Quote.Text(text),
            Figures.Shortened(text),
            new Notation("plan", text).Error("is wrong.").Message,
            .. Enumerable.Range(5, 8).Select(ems => Markup.Fitted(text, 1, ems)),
        ];
        Assert.All(shortened, label => Assert.True(label.Length < text.Length));
        Assert.All(shortened, label => Assert.DoesNotContain(Rune.ReplacementChar, label.EnumerateRunes()));
    }

    [Theory]
    [InlineData("-40", "-40")]
    [InlineData("+1.5e-3", "+1.5e-3")]
    [InlineData("-40C", "'-40C")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-1+cmd", "'-1+cmd")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData("@1", "'@1")]
    public void CsvDisarmsFormulasAndLeavesNumbers(string group, string cell)
    {
        Run run = Run.Of("curve - --by lot --time time --csv", $"lot,time\n{group},1\n{group},3\nA,2\n");
        Assert.Contains($"\n{cell},", run.Out);
    }
}
