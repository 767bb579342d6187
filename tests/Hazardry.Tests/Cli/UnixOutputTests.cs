extern alias reports;

using System.Diagnostics;
using System.Runtime.Versioning;
using Hazardry.Cli;
using WholeFile = reports::Hazardry.Reports.WholeFile;

namespace Hazardry.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class UnixOutputTests : IDisposable
{
    private const string Times = "time\n1\n3\n4\n";
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly Scratch scratch;

    public UnixOutputTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix files.");
        scratch = new();
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AReadOnlyFileIsRefusedBeforeTheDataIsRead()
    {
        string page = scratch.Write("page.html", "old");
        File.SetUnixFileMode(page, UnixFileMode.UserRead);
        string link = File.CreateSymbolicLink(scratch.PathOf("link.html"), page).FullName;

        Run.Of($"curve missing.csv --report {page}").Failed(2, "read-only");
        Run.Of($"curve missing.csv --report {link}").Failed(2, "read-only");
        Assert.Throws<IOException>(() => WholeFile.Write(page, writer => writer.Write("new")));
        Assert.Equal("old", File.ReadAllText(page));
    }

    [Theory]
    [InlineData(Private)]
    [InlineData(Private | UnixFileMode.GroupRead | UnixFileMode.GroupWrite)]
    public void AFileKeepsItsModeEvenWhileItIsWritten(UnixFileMode mode)
    {
        string page = scratch.Write("page.html", "old");
        File.SetUnixFileMode(page, mode);
        WholeFile.Write(page, writer =>
        {
            Assert.Equal([mode, mode], Directory.GetFiles(scratch.Folder).Select(File.GetUnixFileMode));
            writer.Write("new");
        });
        Assert.Equal(("new", mode), (File.ReadAllText(page), File.GetUnixFileMode(page)));
    }

    [Fact]
    public void APipeIsNeverReplaced()
    {
        string pipe = scratch.PathOf("pipe");
        Execute("mkfifo", pipe);

        Run.Of($"curve - --report {pipe}", Times).Failed(2, "not a device or a pipe");
        Assert.Throws<IOException>(() => WholeFile.Write(pipe, writer => writer.Write("new")));
        Execute("test", "-p", pipe);
    }

    [Fact]
    public void AHardLinkToTheInputIsRefused()
    {
        string data = scratch.Write("data.csv", Times);
        Execute("ln", data, scratch.PathOf("link"));
        Run.Of($"curve {data} --report {scratch.PathOf("link")}").Failed(2, "is an input");
    }

    [Fact]
    public void TheFileBehindStandardInputIsRefused()
    {
        string data = scratch.Write("data.csv", Times);
        using StringWriter error = new();
        Terminal terminal = new(() => File.OpenRead(data), TextWriter.Null, error, false, CancellationToken.None)
        {
            InputPath = File.CreateSymbolicLink(scratch.PathOf("stdin"), data).FullName,
        };

        Assert.Equal(2, App.Run(["curve", "-", "--report", data], terminal));
        Assert.Contains("is an input", error.ToString());
        Assert.Equal(Times, File.ReadAllText(data));
    }

    [Fact]
    public void SharedMemoryHoldsOrdinaryFiles()
    {
        Assert.SkipUnless(Directory.Exists("/dev/shm"), "Needs /dev/shm.");
        DirectoryInfo folder = Directory.CreateDirectory($"/dev/shm/hazardry-{Path.GetRandomFileName()}");
        try
        {
            Assert.Equal(0, Run.Of($"curve - --report {folder}/page.html --plots {folder}/plots", Times).Exit);
            Assert.Single(folder.GetFiles("page.html"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Execute(string program, params string[] arguments)
    {
        using Process process = Process.Start(program, arguments);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }
}
