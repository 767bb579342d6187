using System.Text.Json;

namespace Hazardry.Tests;

/// <summary>
/// Runs the commands in tests/reference/*.jsonl and compares their JSON with values computed outside this project.
/// </summary>
public class ReferenceCaseTests
{
    public static TheoryData<string, string> Cases =>
        [
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "tests/reference"), "*.jsonl")
                .Order()
                .SelectMany(file =>
                    CasesIn(file).Select(item => (Path.GetFileName(file), item.GetProperty("name").GetString()!))
                ),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void GivesTheReferenceAnswer(string file, string name)
    {
        JsonElement item = CasesIn($"tests/reference/{file}")
            .Single(item => item.GetProperty("name").GetString() == name);
        Run run = Run.Of(item.GetProperty("command").GetString()!);
        if (item.TryGetProperty("exit", out JsonElement exit))
        {
            run.Failed(exit.GetInt32(), "error: ");
            if (item.TryGetProperty("error", out JsonElement pattern))
                Assert.Matches($"(?i){pattern.GetString()}", run.Error);
            return;
        }

        Assert.True(run.Exit == 0, run.Error);
        foreach (JsonProperty check in item.GetProperty("expect").EnumerateObject())
        {
            if (check.Value.TryGetProperty("is", out JsonElement exact))
            {
                Assert.True(
                    JsonElement.DeepEquals(exact, run[check.Name]),
                    $"{check.Name} is {run[check.Name]}, not {exact}"
                );
            }
            else if (check.Value.TryGetProperty("near", out JsonElement near))
            {
                Within(
                    near.GetDouble(),
                    run.Number(check.Name),
                    check.Value.GetProperty("within").GetDouble(),
                    check.Name
                );
            }
            else
            {
                Assert.InRange(
                    run.Number(check.Name),
                    check.Value.GetProperty("min").GetDouble(),
                    check.Value.GetProperty("max").GetDouble()
                );
            }
        }
    }

    private static IEnumerable<JsonElement> CasesIn(string file) =>
        File.ReadLines(file).Select(line => JsonElement.Parse(line));
}
