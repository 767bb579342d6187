using System.Globalization;
using System.Text;
using System.Text.Json;
using Hazardry.Cli;

namespace Hazardry.Tests;

/// <summary>One run of the command, in this process.</summary>
internal sealed record Run(int Exit, string Out, string Error)
{
    public static Run Of(string command, string input = "") =>
        With(command.Split(' ', StringSplitOptions.RemoveEmptyEntries), Encoding.UTF8.GetBytes(input));

    public static Run With(
        string[] args,
        byte[]? input = null,
        bool interactive = false,
        CancellationToken? cancellation = null
    )
    {
        using StringWriter output = new(CultureInfo.InvariantCulture),
            error = new(CultureInfo.InvariantCulture);
        int exit = App.Run(
            args,
            new(
                () => new MemoryStream(input ?? []),
                output,
                error,
                interactive,
                cancellation ?? TestContext.Current.CancellationToken
            )
        );
        return new(exit, output.ToString(), error.ToString());
    }

    /// <summary>The JSON value at a path such as <c>quantiles.0.lower</c>.</summary>
    public JsonElement this[string path] =>
        path.Split('.')
            .Aggregate(
                Out.Length > 0 ? JsonElement.Parse(Out) : throw new InvalidOperationException($"Exit {Exit}: {Error}"),
                (node, key) =>
                    node.ValueKind == JsonValueKind.Array
                        ? node[int.Parse(key, CultureInfo.InvariantCulture)]
                        : node.GetProperty(key)
            );

    public double Number(string path) => this[path].GetDouble();

    public void Failed(int exit, params string[] phrases)
    {
        Assert.True(exit == Exit, $"Expected exit {exit}, got {Exit}: {Error}");
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error, StringComparison.Ordinal));
    }
}
