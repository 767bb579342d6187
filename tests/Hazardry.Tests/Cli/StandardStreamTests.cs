using System.Text;
using Hazardry.Cli;

namespace Hazardry.Tests;

public class StandardStreamTests
{
    private const string FitWithWarnings = "fit examples/data/insulating-fluid.csv --at 1e9";

    [Theory]
    [InlineData(FitWithWarnings, 0)]
    [InlineData("fit missing.csv", 2)]
    [InlineData("fit tests/data/hard/zero-failures.csv", 3)]
    public void ABrokenStandardErrorChangesNeitherResultNorStatus(string command, int status)
    {
        Run usual = Run.Of(command);
        Assert.NotEmpty(usual.Error);
        foreach (Exception fault in new Exception[] { new IOException("full"), new UnauthorizedAccessException() })
        {
            using StringWriter output = new();
            using BrokenWriter error = new(fault);
            Assert.Equal(status, RunWith(command, output, error));
            Assert.Equal(usual.Out, output.ToString());
        }
    }

    [Theory]
    [InlineData(FitWithWarnings)]
    [InlineData(FitWithWarnings + " --json")]
    [InlineData("--help")]
    public void AFullStandardOutputIsAnError(string command)
    {
        using BrokenWriter output = new(new IOException("full"));
        using StringWriter error = new();
        Assert.Equal(2, RunWith(command, output, error));
        Assert.Equal("error: Standard output could not be written: full\n", error.ToString());
    }

    private static int RunWith(string command, TextWriter output, TextWriter error) =>
        App.Run(command.Split(' '), new(() => Stream.Null, output, error, false, CancellationToken.None));

    private sealed class BrokenWriter(Exception fault) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw fault;
    }
}
