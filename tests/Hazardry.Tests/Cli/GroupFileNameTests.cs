using System.Text;
using Hazardry.Cli;

namespace Hazardry.Tests;

public class GroupFileNameTests
{
    public static TheoryData<string, string> AlikePairs =>
        new()
        {
            { "+40C", "-40C" },
            { "कि", "की" },
            { "e\u0301", "e\u0300" },
            { "😀", "😁" },
            { "a+", "A-" },
            { "../x", @"..\x" },
            { new string('x', 60) + "1", new string('x', 60) + "2" },
            { new string('数', 59) + "一", new string('数', 59) + "二" },
        };

    [Theory]
    [MemberData(nameof(AlikePairs))]
    public void DistinctGroupsGetDistinctNamesInTheSameFolder(string first, string second)
    {
        string pattern = Path.Combine("out", new string('r', 100) + ".csv");
        GroupFileNames names = new([first, second]);
        string[] paths = [names.Tagged(pattern, first), names.Tagged(pattern, second)];

        Assert.NotEqual(paths[0], paths[1], StringComparer.OrdinalIgnoreCase);
        Assert.All(paths, path => Assert.Equal("out", Path.GetDirectoryName(path)));
        Assert.All(paths, path => Assert.InRange(Encoding.UTF8.GetByteCount(Path.GetFileName(path)), 1, 255));
        Assert.Equal(paths[0], new GroupFileNames([second, first]).Tagged(pattern, first));
    }

    [Theory]
    [InlineData("A", "rows-A.csv")]
    [InlineData("lot 7", "rows-lot_7.csv")]
    [InlineData("-40C", "rows-_40C.csv")]
    [InlineData("x_1", "rows-x_1.csv")]
    public void APlainNameThatServesIsKept(string group, string name) =>
        Assert.Equal(name, new GroupFileNames(["A", "lot 7", "-40C", "x 1", "x_1"]).Tagged("rows.csv", group));

    [Fact]
    public void GroupsThatDifferInSignEachGetTheirReport()
    {
        using Scratch scratch = new();
        string data = "lot,time\n+40C,1\n+40C,3\n-40C,2\n-40C,7\n";
        Run run = Run.Of($"curve - --by lot --report {scratch.PathOf("r.html")}", data);

        Assert.Equal(0, run.Exit);
        Assert.Single(Directory.GetFiles(scratch.Folder, "r-+40C-*.html"));
        Assert.Single(Directory.GetFiles(scratch.Folder, "r--40C-*.html"));
        Assert.Contains("lot -40C: the code", run.Error);
    }
}
