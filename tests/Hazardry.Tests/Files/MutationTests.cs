using System.Text;
using CsCheck;

namespace Hazardry.Tests;

/// <summary>
/// Damaged input ends in a result or a clear error: the command lets any other exception through, and the timeout
/// catches a hang.
/// </summary>
public class MutationTests
{
    private const int Rounds = 100;

    private static readonly string[] Folders = ["tests/data/layouts", "examples/data"];

    private static readonly string[] Fragments =
    [
        ",",
        ";",
        "\t",
        " ",
        "\"",
        "\n",
        "\r",
        "#",
        "-",
        "+",
        ".",
        "0",
        "9e307",
        "1e-320",
        "99999999999999999999",
        "NA",
        "Inf",
        "<",
        "*",
        "@",
        "=",
        ":",
        "\0",
        "é",
        "\uFEFF",
        "time",
        "count",
        "S",
        "left",
    ];

    public static TheoryData<string> Files =>
        [
            .. Folders
                .SelectMany(folder =>
                    Directory
                        .GetFiles(Path.Combine(Repository.Root, folder))
                        .Select(path => $"{folder}/{Path.GetFileName(path)}")
                )
                .Order(),
        ];

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(Files))]
    public Task AMutatedFileIsFittedOrRefused(string path) => Task.Run(() => ForAll(Gen.Int, Rounds, seed =>
                {
                    Random random = new(seed);
                    Ends(
                        Run.With(
                            ["fit", "-", "--ci", "wald", "--dist", Family.All[random.Next(Family.All.Count)].Name],
                            Mutated(File.ReadAllBytes(path), random)
                        )
                    );
                }), TestContext.Current.CancellationToken);

    [Theory(Timeout = 120_000)]
    [InlineData("unified:k=2,r=4,t1=50,t2=90", "weibull:shape=2,scale=100")]
    [InlineData(
        "progressive:0*4,3,0,3,time=70",
        "gamma:shape=2,rate=0.01,weight=0.5;lognormal:mu=4,sigma=1,weight=0.5"
    )]
    [InlineData("inspection:10@0.2,50@0.4,300", "genexp:shape=7,rate=0.05")]
    [InlineData("hybrid2:r=3,time=1", "sev:mu=0,sigma=1")]
    public Task AMutatedPlanOrModelIsUsedOrRefused(string plan, string model) =>
        Task.Run(() => ForAll(Gen.Int, 5 * Rounds, seed =>
                {
                    Random random = new(seed);
                    string badPlan = Encoding.UTF8.GetString(Mutated(Encoding.UTF8.GetBytes(plan), random)),
                        badModel = Encoding.UTF8.GetString(Mutated(Encoding.UTF8.GetBytes(model), random));
                    Ends(
                        Run.With([
                            "fit",
                            "examples/data/insulating-fluid-failures.csv",
                            "--ci",
                            "wald",
                            "--units",
                            "13",
                            "--plan",
                            badPlan,
                        ])
                    );
                    Ends(Run.With(["sample", "--units", "13", "--plan", badPlan, "--model", model]));
                    Ends(Run.With(["simulate", "--units", "13", "--reps", "2", "--plan", plan, "--model", badModel]));
                    Ends(Run.With(["describe", "--at", "0,3", "--model", badModel]));
                }), TestContext.Current.CancellationToken);

    [Fact]
    public void AMutatedSavedFitIsUsedOrRefused() => ForAll(Gen.Int, 5 * Rounds, seed =>
        {
            using Scratch scratch = new();
            File.WriteAllBytes(
                scratch.PathOf("fit.json"),
                Mutated(File.ReadAllBytes("tests/data/saved/schema-1-mixture.json"), new(seed))
            );
            Ends(Run.Of($"describe --model {scratch.PathOf("fit.json")}"));
        });

    private static void Ends(Run run) =>
        Assert.True(
            run.Exit == 0
                ? run.Out.Length > 0
                : run.Exit is 2 or 3 && run.Error.Contains("error: ", StringComparison.Ordinal),
            run.ToString()
        );

    private static byte[] Mutated(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = 1 + random.Next(3); edits > 0; edits--)
        {
            // Half of the edits fall near the start, where the guesses are made.
            int at = random.Next((random.Next(2) == 0 ? Math.Min(40, bytes.Count) : bytes.Count) + 1),
                length = Math.Min(bytes.Count - at, 1 + random.Next(12));
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, length);
                    break;
                case 1:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 2:
                    bytes.InsertRange(at, bytes.GetRange(at, length));
                    break;
                case 3 when length > 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 4 when length > 0:
                    bytes[at] = (byte)('0' + random.Next(10));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Fragments[random.Next(Fragments.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
