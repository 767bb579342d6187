using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Hazardry.Tests;

/// <summary>A project under src/, compiled from its source so that tests can ask what each name refers to.</summary>
internal static class SourceCode
{
    private static readonly ConcurrentDictionary<string, Lazy<SemanticModel[]>> Projects = [];

    /// <summary>The project's own files, each with its path from the project's folder.</summary>
    public static SemanticModel[] Of(string project) =>
        Projects.GetOrAdd(project, name => new(() => Compile(name))).Value;

    private static SemanticModel[] Compile(string project)
    {
        string folder = Path.Combine(Repository.Root, "src", project);
        SyntaxTree[] all = [.. Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Select(Parse)];
        SyntaxTree[] own = Array.FindAll(all, tree => tree.FilePath.Split('/')[0] is not ("obj" or "bin"));
        SyntaxTree usings = all.First(tree => tree.FilePath.EndsWith("GlobalUsings.g.cs", StringComparison.Ordinal));

        // The built packages grant their internals by name, so the compilation takes the project's.
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != project)
            .Select(path => MetadataReference.CreateFromFile(path));
        CSharpCompilation compilation = CSharpCompilation.Create(project, [.. own, usings], references);
        return Array.ConvertAll(own, tree => compilation.GetSemanticModel(tree));

        SyntaxTree Parse(string path) =>
            CSharpSyntaxTree.ParseText(
                File.ReadAllText(path),
                path: Path.GetRelativePath(folder, path).Replace('\\', '/')
            );
    }
}
