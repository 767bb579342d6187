namespace Hazardry.Benchmarks;

/// <summary>The three ways to the maximum, on the papers' examples.</summary>
internal static class MethodTable
{
    private static readonly FitMethod[] Methods = [FitMethod.Em, FitMethod.Squarem, FitMethod.Newton];

    public static void Print()
    {
        (string File, string Family, int Components)[] examples =
        [
            ("normal-progressive", "normal", 1),
            ("insulating-fluid", "weibull", 1),
            ("insulating-fluid", "lognormal", 1),
            ("ball-bearings-stopped-at-80", "genexp", 1),
            ("ball-bearings-stopped-at-80", "gamma", 1),
            ("angina", "genexp", 1),
            ("angina", "genexp", 2),
        ];
        Console.WriteLine("\n| data | model | EM | SQUAREM | Newton |\n|---|---|---|---|---|");
        foreach ((string file, string name, int components) in examples)
        {
            (LifeData data, Family family) = (Workloads.Example(file), Family.Parse(name));
            Fit Run(FitOptions options) =>
                components == 1 ? family.Fit(data, options) : family.FitMixture(data, components, options);
            double best = Run(new()).LogLikelihood;
            IEnumerable<string> cells = Methods.Select(method =>
            {
                FitOptions options = new() { Method = method, Threads = 1 };
                Fit fit = Run(options);
                if (!fit.Converged)
                    return $"not converged in {fit.Iterations:N0}";
                Agreement.Require($"log-likelihood of {file} by {method}", fit.LogLikelihood, best, 1e-6);
                return $"{fit.Iterations:N0} in {Clock.Show(Clock.Warm(() => Run(options), 0.7))}";
            });
            Console.WriteLine(
                $"| `{file}` | {(components == 1 ? name : $"{components} × {name}")} | {string.Join(" | ", cells)} |"
            );
        }
    }
}
