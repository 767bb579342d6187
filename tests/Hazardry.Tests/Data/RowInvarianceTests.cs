using CsCheck;
using static Hazardry.Observation;

namespace Hazardry.Tests;

/// <summary>Every analysis is a function of the units, however they are listed.</summary>
public class RowInvarianceTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void SplittingMergingAndReorderingRowsChangesNothing() => ForAll(Gen.Int, 120, seed =>
        {
            Random random = new(seed);
            Observation[] units = AwkwardUnits(random);
            Observation[] merged = [.. units.CountBy(unit => unit).Select(same => WithCount(same.Key, same.Value))];
            Observation[] partlyMerged =
            [
                .. units
                    .GroupBy(unit => unit)
                    .SelectMany(same => same.Chunk(2))
                    .Select(pair => WithCount(pair[0], pair.Length)),
            ];
            random.Shuffle(partlyMerged);

            double[] expected = [.. Results(units)];
            foreach (Observation[] listing in new[] { merged, partlyMerged })
            {
                double[] actual = [.. Results(listing)];
                Assert.Equal(expected.Length, actual.Length);
                for (int i = 0; i < expected.Length; i++)
                {
                    if (!expected[i].Equals(actual[i]))
                        Close(expected[i], actual[i], 1e-6, floor: 1, what: $"result {i}");
                }
            }
        });

    [Fact]
    public void TheDefaultNumberOfResamplesDoesNotCountRows()
    {
        Observation[] merged =
        [
            FailedBy(10, 9000),
            FailedBetween(10, 20, 9000),
            FailedBetween(20, 30, 6000),
            Survived(30, 6000),
        ];
        Observation[] split = [.. merged.SelectMany(row => Enumerable.Repeat(WithCount(row, 1), (int)row.Count))];
        Assert.Equal(1999, FitOf("weibull", split).GoodnessOfFit(null, null, Cancellation).Resamples);
    }

    [Fact]
    public void TiedRowsOfAProgressiveFileImplyOnePlan()
    {
        Assert.Equal(PlanOf("time,removed\n1,2\n1,0\n3,1\n7,1\n"), PlanOf("time,removed\n7,1\n1,0\n1,2\n3,1\n"));
        Assert.Equal(PlanOf("time,removed\n1,2\n1,2\n3,1\n"), PlanOf("time,removed,count\n1,2,2\n3,1,1\n"));

        static CensoringPlan PlanOf(string text) =>
            Files
                .LifeDataFile.ReadStream(
                    new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)),
                    "test",
                    null,
                    Cancellation
                )
                .Plan!;
    }

    private static Observation[] AwkwardUnits(Random random)
    {
        Weibull life = new(1 + 2 * random.NextDouble(), 100);
        int design = random.Next(6);
        bool lateEntry = random.Next(3) == 0;
        return [.. Enumerable.Range(0, random.Next(3, 30)).Select(_ => Unit())];

        Observation Unit()
        {
            double age = life.Sample(random);
            double exit = 60 * random.Next(1, 5);
            Observation row = design switch
            {
                _ when age > exit => Survived(exit),
                0 => FailedAt(Math.Ceiling(age)),
                1 => FailedAt(20 * Math.Ceiling(age / 20)),
                2 => Inspected(age, 30),
                3 => Inspected(age, random.Next(2) == 0 ? 20 : 30),
                4 => age < 60 ? Inspected(age, 30) : FailedAt(Math.Ceiling(age)),
                _ => age < 40 ? FailedBy(40) : FailedAt(10 * Math.Ceiling(age / 10)),
            };
            return lateEntry && row.Lower >= 60 && random.Next(2) == 0 ? row.EnteredAt(60) : row;
        }
    }

    private static Observation Inspected(double age, double spacing) =>
        FailedBetween(spacing * Math.Floor(age / spacing), spacing * Math.Floor(age / spacing) + spacing);

    private static Observation WithCount(Observation row, long count) => new(row.Lower, row.Upper, count, row.Entry);

    private static IEnumerable<double> Results(Observation[] rows)
    {
        LifeData data = LifeData.FromRows(rows);
        SurvivalCurve curve = SurvivalCurve.Of(data, cancellation: Cancellation);
        Comparison comparison = Comparison.Of(
            data,
            [Family.Parse("exponential"), Family.Parse("weibull")],
            cancellation: Cancellation
        );
        return
        [
            (int)curve.Estimator,
            .. curve.Steps.SelectMany(step =>
                new[] { step.Time, step.AtRisk, step.Survival.Value, step.Survival.Lower }
            ),
            .. comparison.Models.SelectMany(model => ResultsOf(model.Fit).Append(model.Weight)),
        ];
    }

    private static double[] ResultsOf(Fit fit)
    {
        ResamplingOptions resampling = new() { Resamples = 19 };
        GoodnessOfFit test = fit.GoodnessOfFit(resampling, null, Cancellation);
        Estimate median = fit.Quantile(
            0.5,
            new()
            {
                Method = IntervalMethod.Bootstrap,
                Level = 0.5,
                Resampling = resampling,
            }
        );
        return [.. ParametersOf(fit), fit.Aicc, fit.Bic, test.Statistic, test.PValue, median.Lower, median.Upper];
    }
}
