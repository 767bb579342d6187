using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>One way to show a claim. The chance of passing is NaN if no model of the true life was given.</summary>
internal sealed record DemonstrationTest(int AllowedFailures, long Units, double TestTime, double ProbabilityOfPassing);

/// <summary>The tests that show a reliability, for each number of failures allowed.</summary>
[JsonConverter(typeof(ResultConverter<DemonstrationResult>))]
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
    public override IReadOnlyList<Message> Warnings =>
        [
            .. ((int[])[1, -1])
                .Where(side => Tests.Any(test => test.TestTime.CompareTo(Age) == side))
                .Select(side => Message.Plain(ShapeWarning(side))),
        ];

    private double Reliability { get; }

    private double Age { get; }

    private double Shape { get; }

    private double Level { get; }

    private Distribution? Life { get; }

    private IReadOnlyList<DemonstrationTest> Tests { get; }

    private string Claim =>
        $"reliability {Figures.Level(Reliability)} at {Show.Exact(Age)}, with {Figures.Level(Level)} confidence";

    internal override IEnumerable<Block> Blocks()
    {
        int columns = double.IsNaN(Tests[0].ProbabilityOfPassing) ? 3 : 4;
        yield return new Facts([
            ("To show", Claim),
            (
                "Assuming",
                Tests.All(test => test.TestTime == Age)
                    ? "nothing of the life distribution, as the test runs to that age"
                    : $"a Weibull life with shape {Show.Brief(Shape)}"
            ),
        ]);
        yield return new Grid(
            ((string[])["failures allowed", "units", "test time", "chance that the model passes"])[..columns],
            [
                .. Tests.Select(test =>
                    (
                        (string[])
                            [
                                $"{test.AllowedFailures}",
                                Figures.Whole(test.Units),
                                Figures.Rounded(test.TestTime, 5),
                                Figures.Percent(test.ProbabilityOfPassing),
                            ]
                    )[..columns]
                ),
            ],
            TextColumns: 0
        );
    }

    private protected override Report BuildReport(CancellationToken cancellation)
    {
        Demonstration claim = new(Reliability, Age, Shape, Level);
        long most = 3 * Tests.Max(test => test.Units);
        Series[] curves =
        [
            .. Tests
                .Take(6)
                .Select(
                    (test, i) =>
                        new Series(
                            $"{Show.Count(test.AllowedFailures, "failure")} allowed",
                            Mark.Line,
                            [
                                .. Scale
                                    .Log(
                                        "",
                                        [
                                            Math.Max(test.AllowedFailures + 1, test.Units / 3),
                                            Math.Min(most, 900_000_000),
                                        ]
                                    )
                                    .Grid(60)
                                    .Select(units => (long)Math.Clamp(units, test.AllowedFailures + 1, 1e9))
                                    .Select(units => (claim.TestTime(units, test.AllowedFailures), (double)units)),
                            ],
                            Palette.Of(i).Colour,
                            Palette.Of(i).Dashes
                        )
                ),
        ];
        Plot plot = new Chart(
            "Units against test time",
            Scale.Log("Test time", curves.SelectMany(curve => curve.Points).Select(point => point.X)),
            Scale.Log("Units", curves.SelectMany(curve => curve.Points).Select(point => point.Y)),
            [
                .. curves,
                new("as tabled", Mark.Dot, Tests.Select(test => (test.TestTime, (double)test.Units)), Palette.Ink),
            ]
        ).ToPlot(
            "demonstration",
            $"Any point on a line shows the same claim, if the Weibull shape is {Show.Brief(Shape)}."
        );
        return new(
            "Demonstration test",
            [
                $"To show {Claim}, test {Show.Count(Tests[0].Units, "unit")} for {Figures.InProse(Tests[0].TestTime, 4)} each, with no failure.",
            ],
            [plot],
            [new Section("Tests"), .. Blocks()],
            []
        );
    }

    internal override void WriteJson(Utf8JsonWriter json, Func<Remedy, string>? wording)
    {
        json.Object("demonstration", () =>
        {
            json.Number("reliability", Reliability);
            json.Number("time", Age);
            json.Number("shape", Shape);
            json.Number("level", Level);
        });
        json.Warnings(Warnings, wording);
        json.Objects("results", Tests, test =>
        {
            json.WriteString("plan", CensoringPlan.TypeI(test.TestTime).ToString());
            json.WriteNumber("allowedFailures", test.AllowedFailures);
            json.WriteNumber("units", test.Units);
            json.Number("testTime", test.TestTime);
            json.Number("probabilityOfPassing", test.ProbabilityOfPassing);
        });
    }

    internal override void WriteCsv(CsvWriter csv)
    {
        csv.Header("allowedFailures", "units", "testTime", "probabilityOfPassing");
        foreach (DemonstrationTest test in Tests)
            csv.Numbers(test.AllowedFailures, test.Units, test.TestTime, test.ProbabilityOfPassing).EndRow();
    }

    private string ShapeWarning(int side) =>
        $"A test {(side > 0 ? "longer" : "shorter")} than the age claimed holds only if the Weibull shape is {(side > 0 ? "at least" : "at most")} {Show.Brief(Shape)}."
        + (
            Life is Weibull model && side * (model.Shape - Shape) < 0
                ? $" The model's is {Show.Brief(model.Shape)}, so by the model it does not show the claim."
                : ""
        );
}
