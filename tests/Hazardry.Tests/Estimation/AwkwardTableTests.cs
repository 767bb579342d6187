using static Hazardry.Observation;
using Node = Hazardry.Tests.GridLikelihood.Node;

namespace Hazardry.Tests;

/// <summary>Small tables with late entry and few inspections, where the likelihood can have any shape.</summary>
public class AwkwardTableTests
{
    private const double HalfChiSquare95 = 1.920729410347062;
    private const double Age = 45;

    [Theory]
    [InlineData("weibull")]
    [InlineData("loglogistic")]
    public void MaximaAndBoundsAgreeWithAGrid(string family)
    {
        int closedRegions = 0;
        int refusals = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            Observation[] rows = Table(new(seed));
            string what = string.Join(' ', rows.Select(row => $"{row.Lower},{row.Upper},{row.Count},{row.Entry}"));
            GridLikelihood likelihood = new(family, rows);
            Node[] grid = likelihood.Grid((-2, 10), (-4, 4), 80);
            Node top = grid.MaxBy(node => node.Height);
            Fit fit = FitOf(family, rows);
            if (!fit.Converged)
            {
                // At a steep shape the ridge is far narrower than a cell, so the ends of the shapes get a finer grid.
                Node[] ends = likelihood.Grid((2, 5), (-4, 4), 5000, shapeCells: 1);
                double border = grid.Where(node => node.IsOnBorder).Concat(ends).Max(node => node.Height);
                Assert.True(top.Height < border + 0.05, $"{what} has a maximum near {top}: {fit.Reason}");
                refusals++;
                continue;
            }

            Assert.True(top.Height < fit.LogLikelihood + 1e-6, $"{what}: {top} beats {fit.LogLikelihood}");
            closedRegions += CheckBounds(fit, likelihood, grid, what) ? 1 : 0;
        }

        Assert.True(closedRegions >= 10 && refusals >= 3, $"{closedRegions} closed regions, {refusals} refusals");
    }

    [Theory]
    [InlineData(FitMethod.Auto)]
    [InlineData(FitMethod.Newton)]
    [InlineData(FitMethod.Squarem)]
    public void AStartAtTheLowerMaximumNeverGivesIt(FitMethod method)
    {
        Dictionary<string, double> start = new() { ["shape"] = 14, ["scale"] = 51 };
        Fit fit = FitOf("weibull", LifeData.FromRows(TwoMaxima()), new() { Method = method, Start = start });
        Within(-48.39831221, fit.LogLikelihood, 1e-6);
    }

    [Fact]
    public void TheHigherMaximumIsFoundAmongManyRowsToo()
    {
        const int Copies = 60;
        Observation[] units =
        [
            .. TwoMaxima().SelectMany(row => Enumerable.Repeat(OneUnitOf(row), Copies * (int)row.Count)),
        ];
        new Random(1).Shuffle(units);
        Within(-48.39831221, FitOf("weibull", units).LogLikelihood / Copies, 1e-6);

        static Observation OneUnitOf(Observation row) =>
            row.Entry is double entry
                ? FailedBetween(row.Lower, row.Upper).EnteredAt(entry)
                : FailedBetween(row.Lower, row.Upper);
    }

    [Fact]
    public void EmIsNotRunOnDataWithNoMaximum()
    {
        LifeData data = Files
            .LifeDataFile.Read("tests/data/pitfalls/em-slow.csv", null, TestContext.Current.CancellationToken)
            .Data;
        Fit fit = FitOf("loglogistic", data, new() { Method = FitMethod.Em, Trace = true });
        Assert.Equal(FitStatus.NoFiniteMaximum, fit.Status);
        Assert.Empty(fit.Trace);
    }

    [Fact]
    public void SurvivorsOnBothSidesOfAKnownScaleSettleTheShape()
    {
        // The log-likelihood is −(8·2^−shape + 2^shape), which is greatest where 4^shape = 8.
        Fit fit = FitOf("weibull", LifeData.FromRows([Survived(50, 8), Survived(200)]), Fixing("scale", 100));
        Close(1.5, ParametersOf(fit)[0], 1e-9);
    }

    private static Observation[] TwoMaxima() =>
        [
            FailedBy(50, 25),
            Survived(50, 25),
            FailedBy(40).EnteredAt(10),
            Survived(40, 49).EnteredAt(10),
            FailedBy(50, 2).EnteredAt(30),
            Survived(50, 18).EnteredAt(30),
        ];

    /// <summary>Two to four cohorts that need not agree, each seen once; a few of their failures are timed.</summary>
    private static Observation[] Table(Random random)
    {
        List<Observation> rows = [];
        for (int cohort = random.Next(2, 5); cohort > 0; cohort--)
        {
            int entry = 10 * Math.Max(0, random.Next(-2, 5));
            int inspection = entry + 10 * random.Next(1, 5);
            int units = random.Next(2, 30);
            int failed = (int)Math.Round(units * random.NextDouble() * inspection / 90);
            Observation[] seen =
            [
                FailedBy(inspection, failed),
                Survived(inspection, units - failed),
                FailedAt(inspection - 3, random.Next(5) / 4),
            ];
            rows.AddRange(seen.Where(row => row.Count > 0).Select(row => entry > 0 ? row.EnteredAt(entry) : row));
        }

        return [.. rows];
    }

    /// <summary>
    /// No node of the region may lie beyond a bound. If the region is closed, some node must lie near each; then true.
    /// </summary>
    private static bool CheckBounds(Fit fit, GridLikelihood likelihood, Node[] grid, string what)
    {
        double floor = fit.LogLikelihood - HalfChiSquare95;
        Node[] region = Array.FindAll(grid, IsInside);
        bool isClosed =
            region.Length > 0 && region.All(node => Math.Abs(node.LogMedian - 4) < 3 && Math.Abs(node.LogShape) < 3);
        if (isClosed)
        {
            Node[] finer = likelihood.Grid(Around(node => node.LogMedian), Around(node => node.LogShape), 120, 240);
            region = [.. finer.Where(IsInside).GroupBy(node => node.LogShape).SelectMany(EndsOf)];

            // The finer grid can uncover a thin arm that leaves it.
            isClosed = !region.Any(node => node.IsOnBorder);
        }

        (Quantity Quantity, Func<Node, double> LogOf)[] quantities =
        [
            (Quantity.Parameter("shape"), node => node.LogShape),
            (Quantity.Parameter("scale"), likelihood.LogScale),
            (Quantity.Quantile(0.5), node => node.LogMedian),
            (Quantity.Survival(Age), node => -likelihood.CumulativeHazard(node, Age)),
            (Quantity.Hazard(Age), node => Math.Log(likelihood.Hazard(node, Age))),
        ];
        foreach ((Quantity quantity, Func<Node, double> logOf) in region.Length > 0 ? quantities : [])
        {
            Estimate estimate = fit.Estimates([quantity], cancellation: TestContext.Current.CancellationToken)[0];
            double least = region.Min(logOf);
            double most = region.Max(logOf);
            double slack = isClosed ? 0.03 * (most - least) : double.PositiveInfinity;
            double lower = Math.Log(Math.Max(0, estimate.Lower));
            double upper = Math.Log(estimate.Upper);
            Assert.True(
                lower <= least + 1e-6 && lower >= least - slack,
                $"{what}, {quantity}: lower {lower}, grid {least}"
            );
            Assert.True(
                upper >= most - 1e-6 && upper <= most + slack,
                $"{what}, {quantity}: upper {upper}, grid {most}"
            );
        }

        return isClosed;

        bool IsInside(Node node) => node.Height >= floor;

        Node[] EndsOf(IEnumerable<Node> line) =>
            [likelihood.ToEdge(line.First(), -0.1, floor), likelihood.ToEdge(line.Last(), 0.1, floor)];

        (double, double) Around(Func<Node, double> coordinate) =>
            (region.Min(coordinate) - 0.6, region.Max(coordinate) + 0.6);
    }
}
