namespace Hazardry.Benchmarks;

/// <summary>Time and memory as the file grows.</summary>
internal static class ScaleTable
{
    public static void Print(Workshop workshop)
    {
        string[] builds = [workshop.Portable, workshop.Native];
        Console.WriteLine(
            "\n| rows | file | fit in memory | portable command | native command |\n|---|---|---|---|---|"
        );
        foreach (int rows in (int[])[100_000, 1_000_000, 10_000_000])
        {
            LifeData data = Workloads.RandomlyCensored(Workloads.Life, Workloads.Censoring, rows);
            string file = workshop.Save(data);
            double inMemory = Clock.Warm(() => Weibull.Fit(data).Covariance);
            IEnumerable<string> cells = builds.Select(build =>
            {
                string[] arguments = ["fit", file, "--ci", "wald", "--json"];
                Command command = new(build, arguments);
                if (command.Run().Output != new Command(build, [.. arguments, "--threads", "1"]).Run().Output)
                    throw new InvalidOperationException($"The fit of {rows:N0} rows depends on the number of threads.");
                return $"{Clock.Show(command.Time(3).Seconds)}, {command.PeakBytes() / 1e6:F0} MB";
            });
            Console.WriteLine(
                $"| {rows:N0} | {new FileInfo(file).Length / 1e6:F0} MB | {Clock.Show(inMemory)} | "
                    + $"{string.Join(" | ", cells)} |"
            );
        }
    }
}
