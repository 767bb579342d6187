using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>One way to show a claim. The chance of passing is NaN if no model of the true life was given.</summary>
internal sealed record DemonstrationTest(int AllowedFailures, long Units, double TestTime, double ProbabilityOfPassing);

/// <summary>The tests that show a reliability, for each number of failures allowed.</summary>
[JsonConverter(typeof(ResultConverter))]
public sealed class DemonstrationResult : AnalysisResult
{
    internal DemonstrationResult(
        DemonstrationRequest request,
        double shape,
        Distribution? life,
        IReadOnlyList<DemonstrationTest> tests
    )
    {
        Reliability = request.Reliability;
        Age = request.Age;
        Level = request.Level;
        Shape = shape;
        Life = life;
        Tests = tests;
    }

    /// <inheritdoc/>
    public override IReadOnlyList<Message> Warnings => [.. ShapeWarnings().Select(Message.Plain)];

    internal double Reliability { get; }

    internal double Age { get; }

    internal double Shape { get; }

    internal double Level { get; }

    private Distribution? Life { get; }

    internal IReadOnlyList<DemonstrationTest> Tests { get; }

    internal string Claim =>
        $"reliability {Figures.Level(Reliability)} at {Show.Exact(Age)}, with {Figures.Level(Level)} confidence";

    internal override IEnumerable<Block> Blocks() => DemonstrationBlocks.All(this);

    private protected override Report BuildReport(CancellationToken cancellation) => DemonstrationReport.Of(this);

    internal override void WriteJson(Utf8JsonWriter json, Func<Remedy, string>? wording) =>
        DemonstrationJson.WriteMembers(json, this, wording);

    internal override void WriteCsv(CsvWriter csv)
    {
        csv.Header("allowedFailures", "units", "testTime", "probabilityOfPassing");
        foreach (DemonstrationTest test in Tests)
            csv.Numbers(test.AllowedFailures, test.Units, test.TestTime, test.ProbabilityOfPassing).EndRow();
    }

    private IEnumerable<string> ShapeWarnings()
    {
        double? modelShape = (Life as Weibull)?.Shape;
        if (Tests.Any(test => test.TestTime > Age))
            yield return Warning("longer", "at least", modelDisagrees: modelShape < Shape);
        if (Tests.Any(test => test.TestTime < Age))
            yield return Warning("shorter", "at most", modelDisagrees: modelShape > Shape);

        string Warning(string length, string limit, bool modelDisagrees)
        {
            string condition =
                $"A test {length} than the age claimed holds only if the Weibull shape is {limit} {Show.Brief(Shape)}.";
            if (!modelDisagrees)
                return condition;
            return $"{condition} The model's is {Show.Brief(modelShape!.Value)}, "
                + "so by the model it does not show the claim.";
        }
    }
}
