using CsCheck;
using static Hazardry.Tests.StressTest;

namespace Hazardry.Tests;

public class RegressionExistenceTests
{
    /// <summary>
    /// With the shape known there is no maximum just if some line moves every suspension's life up, every left-censored
    /// one down, and no failure's at all. On a grid of two stresses such a line can be taken with small whole
    /// coefficients.
    /// </summary>
    [Fact]
    public void AMaximumExistsJustWhenNoDirectionSeparatesTheRows()
    {
        int[] small = [.. Enumerable.Range(-4, 9)];
        int[][] directions = [.. small.SelectMany(a => small.SelectMany(b => small.Select(c => new[] { a, b, c })))];
        Dictionary<bool, int> seen = [];
        ForAll(Gen.Int, 400, seed =>
        {
            Random random = new(seed);
            (int X, int Y)[] cells =
            [
                (0, 0),
                (1, 0),
                (0, 1),
                .. Enumerable.Range(0, 4).Select(_ => (random.Next(-1, 2), random.Next(-1, 2))),
            ];
            int[] sides =
            [
                .. cells.Select(_ =>
                    random.Next(7) switch
                    {
                        0 => 0,
                        < 5 => 1,
                        _ => -1,
                    }
                ),
            ];
            bool isSeparated = directions.Any(d =>
            {
                int[] moves = [.. cells.Select(cell => d[0] + d[1] * cell.X + d[2] * cell.Y)];
                return moves.Any(move => move != 0)
                    && moves.Zip(sides).All(row => row.First == 0 || row.First * row.Second > 0);
            });

            IEnumerable<Observation> rows = sides
                .Select(side => (side, time: 1 + random.NextDouble()))
                .Select(row =>
                    row.side == 0 ? Observation.FailedAt(row.time)
                    : row.side > 0 ? Observation.Survived(row.time)
                    : Observation.FailedBy(row.time)
                );
            LifeData data = LifeData
                .FromRows(rows)
                .WithCovariate("x", [.. cells.Select(cell => (double)cell.X)])
                .WithCovariate("y", [.. cells.Select(cell => (double)cell.Y)]);
            RegressionFit fit = Regress(
                Family.Parse("loglogistic"),
                data,
                RegressionTerms.Of("x", "y"),
                Fixing("shape", 1.5)
            );
            Assert.Equal(isSeparated ? FitStatus.NoFiniteMaximum : FitStatus.Converged, fit.Status);
            seen[isSeparated] = seen.GetValueOrDefault(isSeparated) + 1;
        });
        Assert.True(Math.Min(seen[true], seen[false]) > 50);
    }

    [Theory]
    [InlineData("10,F,A,1;20,F,A,2;15,F,A,1;30,S,B,1;30,S,B,2", "--covariate lot --covariate v", "lot=B", "'lot'")]
    [InlineData("30,S,A,1;10,F,B,1;20,F,B,2;12,F,C,1;25,F,C,2", "--covariate lot", "lot=A", "'lot'")]
    [InlineData("30,S,A,1;30,S,A,2;10,F,A,3;20,F,A,3", "--covariate v:log", "v=1 or 2", "'v'")]
    [InlineData(
        "9,F,A,1;14,F,A,1;7,F,A,2;12,F,B,1;30,S,B,2",
        "--covariate lot --covariate v:factor --interaction lot,v",
        "(lot=B, v=2)",
        "'lot' and 'v'"
    )]
    [InlineData("10,F,A,1;20,F,A,1;<5,F,B,1", "--covariate lot", "Every unit at lot=B", "'lot'")]
    [InlineData("10,F,A,1;20,F,A,2;5,S,A,2", "--covariate v", "place every failure exactly", "fix the shape")]
    [InlineData(
        "10,F,A,1;20,F,A,1;35,F,A,1;8,S,B,1;15,F,B,1",
        "--covariate lot --shape-covariate lot",
        "lot=B",
        "shape of its own"
    )]
    [InlineData("10,S,A,1;20,S,A,2", "--covariate v", "No unit failed", "Test for longer")]
    public void TheReasonNamesWhatLeavesNoMaximum(string rows, string flags, string place, string effect)
    {
        Run run = Run.Of($"regress - {flags} --json", "time,status,lot,v\n" + rows.Replace(';', '\n'));
        run.Failed(3, place, effect);
        Assert.Equal("no-finite-maximum", run["status"].GetString());
    }

    [Fact]
    public void FailuresAtTheMiddleStressAloneHaveAMaximum() =>
        Assert.Equal(0, Run.Of("regress - --covariate v", "time,status,v\n30,S,1\n10,F,2\n20,F,2\n30,S,3").Exit);
}
