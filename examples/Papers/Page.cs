using System.Globalization;
using Hazardry;
using Hazardry.Files;

namespace Papers;

/// <summary>Reads the papers' data and prints their figures beside Hazardry's.</summary>
internal static class Page
{
    public static LifeData Data(string name) =>
        LifeDataFile.Read(Path.Combine(AppContext.BaseDirectory, $"{name}.csv")).Data;

    public static IEnumerable<(CensoringPlan Plan, double[] Printed)> PublishedStudy(string name) =>
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, $"{name}.txt"))
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(' '))
            .Select(cells =>
                (
                    CensoringPlan.Parse(cells[0]),
                    cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                )
            );

    public static FitOptions Em(params (string Name, double Value)[] start) =>
        new()
        {
            Method = FitMethod.Em,
            Covariance = CovarianceMethod.MissingInformation,
            Start = start.ToDictionary(),
        };

    public static void Heading(string text) => Console.WriteLine($"\n== {text}");

    public static void Compare(string what, string printed, params IEnumerable<double> found) =>
        Console.WriteLine(
            $"{what, -26} printed  {printed, -34} Hazardry  {string.Join(", ", found.Select(value => $"{value:G6}"))}"
        );

    public static void Compare(string what, string printed, Matrix found) =>
        Compare(what, printed, found[0, 0], found[0, 1], found[1, 1]);

    public static IReadOnlyList<double> Parameters(Fit fit) => ((FamilyDistribution)fit.Distribution).Parameters;

    public static void Row(string label, IEnumerable<string> cells) =>
        Console.WriteLine($"{label, -34}{string.Concat(cells.Select(cell => cell.PadLeft(21)))}");
}
