namespace Hazardry.Reports;

/// <summary>Demonstration tests as a report.</summary>
internal static class DemonstrationReport
{
    private const int MostCurves = 6;
    private const int CurvePoints = 60;

    public static Report Of(DemonstrationResult result)
    {
        DemonstrationTest first = result.Tests[0];
        string finding =
            $"To show {result.Claim}, test {Show.Count(first.Units, "unit")} "
            + $"for {Figures.InProse(first.TestTime, 4)} each, with no failure.";
        Block[] tables = [new Section("Tests"), .. DemonstrationBlocks.All(result)];
        return new("Demonstration test", [finding], [TradeOff(result)], tables, []);
    }

    private static Plot TradeOff(DemonstrationResult result)
    {
        Demonstration claim = new(result.Reliability, result.Age, result.Shape, result.Level);
        long mostUnits = Math.Min(3 * result.Tests.Max(test => test.Units), 900_000_000);
        Series[] curves = [.. result.Tests.Take(MostCurves).Select(test => Curve(claim, test, mostUnits))];
        Series tabled = new(
            "as tabled",
            Mark.Dot,
            result.Tests.Select(test => (test.TestTime, (double)test.Units)),
            Palette.Ink
        );

        IEnumerable<(double X, double Y)> points = curves.SelectMany(curve => curve.Points);
        Scale times = Scale.Log("Test time", points.Select(point => point.X));
        Scale units = Scale.Log("Units", points.Select(point => point.Y));
        Chart chart = new("Units against test time", times, units, [.. curves, tabled]);
        return chart.ToPlot(
            "demonstration",
            $"Any point on a line shows the same claim, if the Weibull shape is {Show.Brief(result.Shape)}."
        );
    }

    /// <summary>The other sizes of test that allow as many failures, each with the time that it needs.</summary>
    private static Series Curve(Demonstration claim, DemonstrationTest test, long mostUnits)
    {
        int failures = test.AllowedFailures;
        int fewestPossible = failures + 1;
        Scale sizes = Scale.Log("", [Math.Max(fewestPossible, test.Units / 3), mostUnits]);
        List<(double X, double Y)> points = [];
        foreach (double size in sizes.Grid(CurvePoints))
        {
            long units = (long)Math.Clamp(size, fewestPossible, 1e9);
            points.Add((claim.TestTime(units, failures), units));
        }

        return Series.NthLine(failures, $"{Show.Count(failures, "failure")} allowed", points);
    }
}
