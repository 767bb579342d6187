using System.IO.Compression;

namespace Hazardry.Files;

/// <summary>A link from one part of a package to another. Its kind is the last word of its type.</summary>
internal sealed record PartLink(string Id, string Kind, string Path);

/// <summary>The zip archive of an xlsx workbook: its parts, and the links between them.</summary>
internal sealed class XlsxPackage
{
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly CancellationToken cancellation;

    public XlsxPackage(string name, ByteSource source)
    {
        cancellation = source.Cancellation;

        // The archive holds nothing but the stream, which the source owns.
        ZipArchive archive = new(source.Stream, ZipArchiveMode.Read, leaveOpen: true);

        // The declared sizes can be trusted, because the runtime stops unpacking an entry at its declared size.
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.WorkbookBytes)
            throw FileError.In(name, Limits.LargeWorkbook);
        foreach (ZipArchiveEntry entry in archive.Entries)
            parts.TryAdd(Resolve("", entry.FullName), entry);
    }

    public bool Has(string path) => parts.ContainsKey(path);

    public XmlPart Open(string path) => new(parts[path].Open(), cancellation);

    /// <summary>The links from a part; with an empty path, those from the package itself.</summary>
    public List<PartLink> LinksFrom(string path)
    {
        string folder = path[..(path.LastIndexOf('/') + 1)];
        string listing = $"{folder}_rels/{path[folder.Length..]}.rels";
        if (!Has(listing))
            return [];

        using XmlPart xml = Open(listing);
        return [.. xml.Each("Relationship").Select(link => LinkAt(link, folder))];
    }

    private static PartLink LinkAt(XmlPart link, string folder) =>
        new(link["Id"] ?? "", (link["Type"] ?? "").Split('/')[^1], Resolve(folder, link["Target"] ?? ""));

    private static string Resolve(string folder, string target)
    {
        string path = target is ['/' or '\\', ..] ? target : folder + target;
        List<string> steps = [];
        foreach (string step in Uri.UnescapeDataString(path).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step is not ("" or "."))
                steps.Add(step);
        }

        return string.Join('/', steps);
    }
}
