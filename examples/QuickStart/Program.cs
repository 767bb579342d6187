using Hazardry;

LifeData data = LifeData.FromTimes(
    failures: [0.19, 0.78, 0.96, 1.31, 2.78, 4.85, 6.50, 7.35],
    suspensions: [0.96, 0.96, 0.96, 2.78, 2.78, 2.78, 7.35, 7.35, 7.35, 7.35, 7.35]
);

Fit<Weibull> fit = Weibull.Fit(data);
Estimate b10 = fit.Quantile(0.10);
Console.WriteLine($"shape {fit.Distribution.Shape:F4}, B10 life {b10.Value:F3} ({b10.Lower:F3} to {b10.Upper:F3})");
