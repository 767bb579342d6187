namespace Hazardry.Tests;

public class UsageTests
{
    private const string Data = "examples/data/insulating-fluid.csv";

    [Theory]
    [InlineData($"fit {Data} --report --json", "--report needs a value")]
    [InlineData($"fit {Data} --report= --json", "--report needs a value")]
    [InlineData($"fit {Data} --report -json", "--report needs a value")]
    [InlineData($"fit {Data} --plots --jsno", "--plots needs a value")]
    [InlineData($"fit --by --dist weibull {Data}", "--by needs a value")]
    [InlineData($"fit {Data} --level", "--level needs a value")]
    [InlineData("describe --model --csv", "--model needs a value")]
    public void AFlagIsNoValue(string command, string problem) => Run.Of(command).Failed(2, problem);

    [Theory]
    [InlineData("-1", "--failed -1")]
    [InlineData("-", "--failed -")]
    [InlineData("-x", "--failed -x")]
    [InlineData("--x", "--failed=--x")]
    [InlineData("--json", "--failed=--json")]
    public void AValueMayBeginWithAHyphen(string mark, string flag)
    {
        Run run = Run.Of($"fit - {flag} --json", $"time,status\n1,{mark}\n3,{mark}\n4,S\n");
        Assert.Equal(2, run.Number("data.failures"));
    }

    [Theory]
    [InlineData($"fti {Data}", "'fti' is not a command. Did you mean 'fit'?")]
    [InlineData($"fit --dsit weibull {Data}", "'--dsit' is not an option here. Did you mean '--dist'?")]
    [InlineData($"fit --distribution=gamma {Data}", "'--distribution' is not an option here. Did you mean '--dist'?")]
    [InlineData($"fit -json {Data}", "'-json' is not an option here. Did you mean '--json'?")]
    [InlineData("fit --jsno", "'--jsno' is not an option here. Did you mean '--json'?")]
    [InlineData($"fit --zzzzzz {Data}", "'--zzzzzz' is not an option here. See")]
    [InlineData($"fit --at 100 500 {Data}", "'500' is one word too many")]
    public void TheMistypedWordIsNamedAndNotTheFile(string command, string problem)
    {
        Run run = Run.Of(command);
        run.Failed(2, problem);
        Assert.DoesNotContain(Data, run.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--version")]
    [InlineData("fit --wrong -h")]
    [InlineData($"fit --json -- {Data}")]
    public void HelpAndTheEndOfFlagsAreUnderstood(string command) => Assert.Equal(0, Run.Of(command).Exit);
}
