using System.Reflection;

namespace Hazardry.Cli;

/// <summary>The flags that write a result as a page, or as plots.</summary>
internal sealed class ReportFlags(Command command)
{
    private readonly Flag page = new(
        command,
        "--report",
        "FILE.html",
        "Write a self-contained page with the findings, tables and plots."
    );
    private readonly Flag plots = new(command, "--plots", "DIR", "Write each plot as SVG in this folder.");

    /// <summary>Checks the paths before any work is done, and returns what writes the files for a result and its group.</summary>
    public Action<IResult, string?> Read(ParseResult parsed, Terminal terminal, OutputFiles outputs)
    {
        Func<string?, string>? pagePath = outputs.Reserve(page, parsed);
        string? folder = plots.Text(parsed);
        if (folder is not null && (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)))
            throw plots.Invalid(folder, "Name a folder; it is created if need be.");

        return (result, group) =>
        {
            if (pagePath is null && folder is null)
                return;

            // Everything is drawn and every path checked before the first file is touched.
            IReportable reportable = (IReportable)result;
            Report report = reportable.ToReport(terminal.Cancellation);
            List<(string Path, string Text)> files = folder is null
                ? []
                :
                [
                    .. report.Plots.Select(plot =>
                        (
                            outputs.Reserve(
                                plots,
                                OutputFiles.Tagged(Path.Combine(folder, $"{plot.Name}.svg"), group),
                                folderMayBeNew: true
                            ),
                            plot.Svg
                        )
                    ),
                ];
            if (pagePath is not null)
            {
                files.Add(
                    (pagePath(group), report.ToHtml(result.Warnings, CommandLine(parsed), Version(), reportable.Seed))
                );
            }

            terminal.Cancellation.ThrowIfCancellationRequested();
            if (folder is not null)
                Directory.CreateDirectory(folder);
            foreach ((string path, string text) in files)
                OutputFiles.Write(path, writer => writer.Write(text));
        };
    }

    private static string Version() =>
        typeof(Fit)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+') switch
        {
            [string release, { Length: >= 7 } commit] => $"{release} ({commit[..7]})",
            string[] parts => parts[0],
        };

    private static string CommandLine(ParseResult parsed) => Shell.Command(parsed.Tokens.Select(token => token.Value));
}
