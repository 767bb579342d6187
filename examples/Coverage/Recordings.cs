using Hazardry;
using static Hazardry.Observation;

namespace Coverage;

/// <summary>A way of observing units, which draws a data set from a life distribution and a seed.</summary>
internal sealed record Recording(string Name, Func<Distribution, int, LifeData> Draw, CensoringPlan? StatedPlan = null);

/// <summary>The ways of observing lifetimes near 100 on which resampling is measured.</summary>
internal static class Recordings
{
    private static readonly double[] Thirties = [30, 60, 90, 120, 150, 180];
    private static readonly double[] Fifties = [50, 100, 150, 200];
    private static readonly double[] Uneven = [25, 45, 80, 130];

    public static readonly Recording[] All =
    [
        Each("random suspensions", 100, unit => Suspend(unit, time => time)),
        Each("rounded to 10", 200, unit => FailedAt(Round(unit.Life, 10))),
        Each("rounded to 10", 40, unit => FailedAt(Round(unit.Life, 10))),
        Each("rounded to 25", 200, unit => FailedAt(Round(unit.Life, 25))),
        Each("rounded to 50", 200, unit => FailedAt(Round(unit.Life, 50))),
        Each("rounded up to 25", 200, unit => FailedAt(25 * Math.Ceiling(unit.Life / 25))),
        Each("one significant digit", 100, unit =>
            FailedAt(Round(unit.Life, Math.Pow(10, Math.Floor(Math.Log10(unit.Life)))))
        ),
        Each("rounded to 10, with random suspensions", 100, unit => Suspend(unit, time => Round(time, 10))),
        Each("rounded up to 25, with random suspensions", 200, unit =>
            Suspend(unit, time => 25 * Math.Ceiling(time / 25))
        ),
        Each("rounded to 10, with late entry", 100, unit => FailedAt(Round(unit.Life, 10)), lateEntry: true),
        RoundedUnder("type1:time=100", isStated: true),
        RoundedUnder("type1:time=100", isStated: false),
        RoundedUnder("type2:r=50", isStated: true),
        RoundedUnder("type2:r=50", isStated: false),
        RoundedUnder("progressive:1*50", isStated: true),
        RoundedUnder("progressive:1*50", isStated: false),
        Each("grouped to 100, exact later", 100, GroupedEarly),
        Each("grouped to 100, exact later, with late entry", 100, GroupedEarly, lateEntry: true),
        Each("half inspected, half timed", 60, unit => unit.IsOdd ? Inspect(unit, Fifties) : FailedAt(unit.Life)),
        Each("two schedules", 100, unit => Inspect(unit, unit.IsOdd ? Thirties : Fifties)),
        Each("two schedules", 40, unit => Inspect(unit, unit.IsOdd ? Thirties : Fifties)),
        Each("two schedules, one uneven and shorter", 100, unit => Inspect(unit, unit.IsOdd ? Uneven : Fifties)),
        Each(
            "two schedules, with late entry",
            100,
            unit => Inspect(unit, unit.IsOdd ? Thirties : Fifties),
            lateEntry: true
        ),
        Each("each inspected twice, at ages of its own", 60, unit =>
            Inspect(unit, [20 + 70 * unit.Luck, 100 + 60 * unit.Luck])
        ),
        Each("visits 20 to 60 apart, at whole ages", 150, unit => Inspect(unit, Visits(unit))),
        Each("left-censored at 60", 60, unit => Limited(unit, 60)),
        Each("left-censored at 40 or 90", 60, unit => Limited(unit, unit.IsOdd ? 40 : 90)),
        Each("left-censored at random", 60, unit => Limited(unit, 100 * unit.Luck)),
        Each(
            "left-censored at 40 or 90, with late entry",
            60,
            unit => Limited(unit, unit.IsOdd ? 40 : 90),
            lateEntry: true
        ),
    ];

    public static Recording Under(string planText, int units, bool isStated)
    {
        CensoringPlan plan = CensoringPlan.Parse(planText);
        string name = $"`{planText}`, plan {(isStated ? "given" : "not given")} | {units}";
        return new(name, (life, seed) => plan.Sample(life, units, seed).Data, isStated ? plan : null);
    }

    private static Recording RoundedUnder(string planText, bool isStated)
    {
        Recording exact = Under(planText, 100, isStated);
        return exact with
        {
            Name = $"rounded to 10, {exact.Name}",
            Draw = (life, seed) => LifeData.FromRows(exact.Draw(life, seed).Rows.Select(Rounded)),
        };

        static Observation Rounded(Observation row) =>
            row.Kind == ObservationKind.Failure
                ? FailedAt(Round(row.Lower, 10), row.Count)
                : Survived(Round(row.Lower, 10), row.Count);
    }

    /// <summary>
    /// With late entry, two units in three enter at 20 or 50, and those that failed sooner are never seen.
    /// </summary>
    private static Recording Each(string name, int units, Func<Unit, Observation> observe, bool lateEntry = false)
    {
        double[] entries = lateEntry ? [0, 20, 50] : [0];
        return new($"{name} | {units}", (life, seed) => LifeData.FromRows(Rows(life, seed).Take(units)));

        IEnumerable<Observation> Rows(Distribution life, int seed)
        {
            // Streams from consecutive seeds of System.Random are correlated, so the seed is scrambled.
            Random random = new(
                BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed)))
            );
            for (int i = 0; ; i++)
            {
                Unit unit = new(life.Sample(random), entries[i % entries.Length], i % 2 == 1, random.NextDouble());
                if (unit.Life > unit.Entry)
                    yield return unit.Entry > 0 ? observe(unit).EnteredAt(unit.Entry) : observe(unit);
            }
        }
    }

    private static double Round(double time, double step) => step * Math.Max(1, Math.Round(time / step));

    private static Observation Suspend(Unit unit, Func<double, double> round)
    {
        double exit = 30 + 170 * unit.Luck;
        return unit.Life <= exit ? FailedAt(round(unit.Life)) : Survived(round(exit));
    }

    private static Observation GroupedEarly(Unit unit) =>
        unit.Life <= 100 ? Inspect(unit, Fifties) : FailedAt(unit.Life);

    private static double[] Visits(Unit unit)
    {
        Random random = new((int)(unit.Luck * int.MaxValue));
        double age = 0;
        return [.. Enumerable.Range(0, 4).Select(_ => age += random.Next(20, 61))];
    }

    private static Observation Limited(Unit unit, double limit) =>
        unit.Life <= limit ? FailedBy(limit) : FailedAt(unit.Life);

    private static Observation Inspect(Unit unit, double[] schedule) =>
        FailedBetween(
            schedule.LastOrDefault(time => time >= unit.Entry && time < unit.Life, double.NegativeInfinity),
            schedule.FirstOrDefault(time => time >= unit.Life, double.PositiveInfinity)
        );

    /// <summary>A unit's lifetime, and what settles how it is observed. Its luck is uniform on (0, 1).</summary>
    private sealed record Unit(double Life, double Entry, bool IsOdd, double Luck);
}
