using System.Text.Json;
using Hazardry.Cli;
using Hazardry.Files;
using Hazardry.Reports;

namespace Hazardry.Tests;

#pragma warning disable xUnit1051 // The calls here are quick.
/// <summary>A C# caller gets what the command gives.</summary>
public class RequestTests
{
    private const string Fluid = "examples/data/insulating-fluid.csv";
    private const string Model = "--model weibull:shape=2,scale=100";

    private static readonly Weibull Life = new(2, 100);

    private static readonly Dictionary<string, Func<AnalysisResult>> Requests = new()
    {
        [$"fit {Fluid} --at 2"] = () => new FitRequest { Ages = [2] }.Run(LifeDataFile.Read(Fluid)),
        [$"compare {Fluid}"] = () => new CompareRequest().Run(LifeDataFile.Read(Fluid)),
        [$"curve {Fluid}"] = () => new CurveRequest().Run(LifeDataFile.Read(Fluid)),
        [$"describe {Model}"] = () => new DescribeRequest().Run(Life),
        [$"simulate {Model} --units 9 --reps 50"] = () => new SimulateRequest { Units = 9, Replicates = 50 }.Run(Life),
        [$"plan {Model} --units 9"] = () => new PlanRequest { Units = 9 }.Run(Life),
        [$"plan {Model} --units 9 --failures 3"] = () => new PlanRequest { Units = 9, Failures = 3 }.Run(Life),
        ["plan --reliability 0.9 --at 5"] = () => new DemonstrationRequest { Reliability = 0.9, Age = 5 }.Run(),
    };

    public static TheoryData<string> Commands => [.. Requests.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void EveryAnalysisGivesTheCommandsTableWarningsAndJsonAndAPage(string command)
    {
        AnalysisResult result = Requests[command]();
        Run run = Run.Of(command);
        Assert.Equal(run.Out, result.ToString());
        Assert.Equal(
            run.Error,
            string.Concat(result.Warnings.Select(warning => $"warning: {FlagWording.Of(warning)}\n"))
        );

        using StringWriter json = new();
        result.Write(json, ResultFormat.Json, new() { Wording = FlagWording.Of });
        Assert.Equal(Run.Of($"{command} --json").Out, json.ToString());
        Assert.True(
            JsonElement.DeepEquals(
                JsonElement.Parse(result.ToString(ResultFormat.Json)),
                JsonSerializer.SerializeToElement<object>(result)
            )
        );

        string page = result.ToString(ResultFormat.Html);
        Assert.Contains(result.Plots()[0].Svg, page);
        Assert.DoesNotMatch(" --[a-z]", page);
    }

    [Fact]
    public void ARemedyIsAPropertyForACallerAndAFlagForTheCommand()
    {
        Message warning = Assert.Single(new FitRequest().Run(LifeDataFile.Read(Fluid)).Warnings);
        Assert.EndsWith("IntervalOptions.Method = IntervalMethod.Calibrated corrects for that.", warning.ToString());
        Assert.Equal("--ci calibrated", FlagWording.Of(Assert.Single(warning.Remedies)));
    }

    [Fact]
    public void AnErrorAboutARowGivesItsLine()
    {
        LifeDataFile file = LifeDataFile.ReadStream(new MemoryStream("time\n5\n\n-2\n7\n"u8.ToArray()), "test.csv");
        InvalidInputException error = Assert.Throws<InvalidInputException>(() => new FitRequest().Run(file));
        Assert.Equal((4, 1, "test.csv"), (error.Line, error.Row, error.Detail.File));
    }

    [Fact]
    public void AFitIsSavedAndReadBackByPathAndByStream()
    {
        Fit fit = Weibull.FitMixture(Repository.Example("ball-bearings"), 2);
        FitResult result = new FitRequest().ReportOn(fit);
        using Scratch scratch = new();
        result.Save(scratch.PathOf("fit.json"), ResultFormat.Json);
        Assert.Equal(fit.Distribution, SavedFit.Read(scratch.PathOf("fit.json")));

        using MemoryStream stream = new();
        result.Save(stream, ResultFormat.Json);
        stream.Position = 0;
        Assert.Equal(fit.Distribution, SavedFit.ReadStream(stream, "fit"));
    }

    [Fact]
    public void AFaultInOneGroupLeavesTheOthersTheirResults()
    {
        MemoryStream text = new("time,lot\n10,a\n-1,b\n30,a\n"u8.ToArray());
        GroupedResult<FitResult> grouped = new FitRequest { Family = Family.Parse("exponential") }.RunGroups(
            LifeDataFile.ReadGroups(text, "test.csv", "lot")
        );
        Close(20, grouped.Groups[0].Result!.Fit.Distribution.Mean, 1e-12);
        Assert.Equal((null, 3), (grouped.Groups[1].Result, grouped.Groups[1].Error!.Line));
        Assert.Equal("lot", JsonSerializer.SerializeToElement(grouped).GetProperty("by").GetString());
    }
}
