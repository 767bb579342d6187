using CsCheck;

namespace Hazardry.Tests;

public class LogRankTests
{
    /// <summary>Whole ages make ties everywhere, and late entry leaves groups that never meet.</summary>
    [Fact]
    public void ItMatchesTheDefinitionOnAwkwardGroups() => ForAll(Gen.Int[0, int.MaxValue], 1000, seed =>
        {
            Random random = new(seed);
            Observation[][] groups = [.. Enumerable.Range(0, random.Next(2, 7)).Select(_ => DrawGroup(random))];
            (double statistic, int rank) = ByDefinition(groups);
            Observation[][] split = Array.ConvertAll(groups, group => group.SelectMany(SplitByAge).ToArray());
            foreach (HypothesisTest? test in new[] { Test(groups).Test, Test(split).Test })
            {
                Assert.Equal(rank, test?.DegreesOfFreedom ?? 0);
                Close(statistic, test?.Statistic ?? 0, 1e-9, floor: 1);
            }
        });

    [Fact]
    public void TooManyGroupsAreDeclinedWithTheLimit() =>
        Assert.Contains(
            "1,000 groups",
            Test([.. Enumerable.Range(1, 1001).Select(age => new[] { Observation.FailedAt(age) })]).WhyNot
        );

    private static TestOutcome Test(Observation[][] groups) =>
        LogRankTest.Of([.. groups.Select(LifeData.FromRows)], TestContext.Current.CancellationToken);

    private static Observation[] DrawGroup(Random random)
    {
        int start = 4 * random.Next(3);
        return [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => DrawRow())];

        Observation DrawRow()
        {
            int entry = start + random.Next(2);
            int exit = entry + random.Next(1, 5);
            long count = random.Next(1, 4);
            Observation row =
                random.Next(3) > 0 ? Observation.FailedAt(exit, count) : Observation.Survived(exit, count);
            return entry > 0 ? row.EnteredAt(entry) : row;
        }
    }

    /// <summary>The same units, suspended one age before their exit and entered again at once.</summary>
    private static Observation[] SplitByAge(Observation row)
    {
        double cut = row.Lower - 1;
        double entry = row.Entry ?? 0;
        return cut > entry ? [Observation.Survived(cut, row.Count).EnteredAt(entry), row.EnteredAt(cut)] : [row];
    }

    /// <summary>Counts each risk set afresh, and sweeps the variance one group at a time.</summary>
    private static (double Statistic, int Rank) ByDefinition(Observation[][] groups)
    {
        int k = groups.Length;
        double[] excess = new double[k];
        double[][] variance = [.. groups.Select(_ => new double[k])];
        foreach (double age in groups.SelectMany(rows => rows).Select(row => row.Lower).Distinct())
        {
            double[] atRisk = Units(row => (row.Entry ?? 0) < age && age <= row.Lower);
            double[] failed = Units(row => row.Upper == age);
            double n = atRisk.Sum();
            double d = failed.Sum();
            for (int g = 0; g < k && n > 1; g++)
            {
                excess[g] += failed[g] - d * atRisk[g] / n;
                for (int h = 0; h < k; h++)
                    variance[g][h] += d * (n - d) / (n - 1) * atRisk[g] / n * ((g == h ? 1 : 0) - atRisk[h] / n);
            }
        }

        double statistic = 0;
        int rank = 0;
        for (int pivot = 0; pivot < k; pivot++)
        {
            if (variance[pivot][pivot] < 1e-9)
                continue;

            rank++;
            statistic += excess[pivot] * excess[pivot] / variance[pivot][pivot];
            for (int g = pivot + 1; g < k; g++)
            {
                double ratio = variance[g][pivot] / variance[pivot][pivot];
                excess[g] -= ratio * excess[pivot];
                for (int h = 0; h < k; h++)
                    variance[g][h] -= ratio * variance[pivot][h];
            }
        }

        return (statistic, rank);

        double[] Units(Func<Observation, bool> counts) =>
            Array.ConvertAll(groups, rows => (double)rows.Where(counts).Sum(row => row.Count));
    }
}
