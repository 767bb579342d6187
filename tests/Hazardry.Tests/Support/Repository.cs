using System.Globalization;
using Hazardry.Files;

[assembly: AssemblyFixture(typeof(Hazardry.Tests.Repository))]

namespace Hazardry.Tests;

/// <summary>Tests run from the repository's root, so that they can use the same paths as the docs.</summary>
public sealed class Repository
{
    public Repository() => Environment.CurrentDirectory = Root;

    public static string Root
    {
        get
        {
            DirectoryInfo? folder = new(AppContext.BaseDirectory);
            while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Hazardry.slnx")))
                folder = folder.Parent;
            return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }
    }

    public static LifeData Example(string name) =>
        LifeDataFile.Read($"examples/data/{name}.csv", null, TestContext.Current.CancellationToken).Data;

    public static IEnumerable<(string Name, double[] Values)> Reference(string name) =>
        File.ReadLines($"tests/reference/{name}.csv")
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells =>
                (cells[0], cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
            );
}

/// <summary>A folder that is deleted after the test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("hazardry-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
