namespace Hazardry.Benchmarks;

/// <summary>A temporary folder with the generated data and fresh builds of the command.</summary>
internal sealed class Workshop : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("hazardry-");

    public string Portable => field ??= Publish("portable", "Hazardry.Cli");

    public string Native => field ??= Publish("native", "hazardry", "-p:Native=true");

    /// <summary>Writes times with all their digits, so that both sides fit the same numbers.</summary>
    public string Save(LifeData data)
    {
        string path = Path.Combine(folder.FullName, Path.GetRandomFileName() + ".csv");
        File.WriteAllLines(
            path,
            data.Rows.Select(row => $"{row.Lower:R},{(row.Kind == ObservationKind.Failure ? 1 : 0)}")
                .Prepend("time,status")
        );
        return path;
    }

    public void Dispose() => folder.Delete(recursive: true);

    private string Publish(string build, string name, params string[] options)
    {
        const string Project = "src/Hazardry.Cli";
        if (!Directory.Exists(Project))
            throw new InvalidOperationException("Run this from the root of the repository.");

        Console.Error.WriteLine($"Building the {build} command");
        string output = Path.Combine(folder.FullName, build);
        new Command("dotnet", ["publish", Project, "--disable-build-servers", "--output", output, .. options]).Run();
        return Path.Combine(output, name);
    }
}
