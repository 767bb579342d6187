extern alias reports;

using Hazardry.Cli;

namespace Hazardry.Tests;

public sealed class GroupAndOutputTests : IDisposable
{
    private const string Lots = "lot,time,status\nA,1,F\nB,5,S\nA,3,F\nb,9,S\nC,2,F\nC,6,F\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AGroupWithNoEstimateDoesNotStopTheOthers()
    {
        Run run = Run.Of("fit - --by lot --json", Lots);
        run.Failed(3, "lot B: No unit failed");
        Assert.Equal(
            ["A", "B", "C"],
            run["groups"].EnumerateArray().Select(group => group.GetProperty("group").GetString())
        );
        Assert.Equal(2, run.Number("groups.1.data.units"));
        Close(
            2 * run.Number("groups.0.parameters.scale.estimate"),
            run.Number("groups.2.parameters.scale.estimate"),
            1e-12
        );
    }

    [Fact]
    public void AGroupWithAnImpossibleRowIsReportedWithItsLine()
    {
        Run run = Run.Of("fit - --by lot", Lots.Replace("A,3", "A,-3", StringComparison.Ordinal));
        run.Failed(2, "lot A: standard input, line 4");
        Assert.Contains("== lot C\n", run.Out);
    }

    [Fact]
    public void AnOutputIsNeverWrittenOverTheInput()
    {
        string data = scratch.Write("data.csv", File.ReadAllText("examples/data/angina.csv")),
            before = File.ReadAllText(data);
        List<string> names = [data, Path.Combine(scratch.Folder, ".", "data.csv")];
        if (!OperatingSystem.IsWindows())
        {
            names.AddRange([
                File.CreateSymbolicLink(scratch.PathOf("link.csv"), data).FullName,
                Path.Combine(Directory.CreateSymbolicLink(scratch.PathOf("here"), scratch.Folder).FullName, "data.csv"),
            ]);
        }

        Assert.All(names, name => Run.Of($"fit {data} --components 2 --memberships {name}").Failed(2, "is an input"));
        Assert.Equal(before, File.ReadAllText(data));
    }

    [Fact]
    public void AWriteThatFailsLeavesTheOldFileAndNothingElse()
    {
        string path = scratch.Write("out.csv", "old");
        Assert.Throws<OperationCanceledException>(() => reports::Hazardry.Reports.WholeFile.Write(path, writer =>
            {
                writer.Write(new string('x', 100_000));
                throw new OperationCanceledException();
            }));
        Assert.Equal(("old", path), (File.ReadAllText(path), Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void AGroupsNameCannotLeadAFileElsewhere() =>
        Assert.Equal(
            Path.Combine("out", "rows-___x.csv"),
            new GroupFileNames(["../x"]).Tagged(Path.Combine("out", "rows.csv"), "../x")
        );
}
