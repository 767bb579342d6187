using Hazardry.Files;

namespace Hazardry.Tests;

/// <summary>
/// With any of its headers renamed to nonsense, a file reads the same, or is warned of, or is refused.
/// </summary>
public class NonsenseHeaderTests
{
    private static readonly Dictionary<string, Func<Random, int, object[]>> Layouts = new()
    {
        ["hours"] = (random, t) => [t + random.NextDouble()],
        ["time,status"] = (random, t) => [t, Pick(random, "F", "S")],
        ["time,event"] = (random, t) => [t, random.Next(2)],
        ["time,censored,count"] = (random, t) => [t, Pick(random, "TRUE", "FALSE"), random.Next(1, 40)],
        ["hours,count"] = (random, t) => [t, random.Next(1, 4)],
        ["entry,time,status"] = (random, t) => [random.Next(t), t, random.Next(2)],
        ["time,status,entry"] = (random, t) => [t, Pick(random, "F", "S"), Pick(random, "", "0", "2", "2.5")],
        ["lower,upper"] = (random, t) => [t, Pick(random, "", "", $"{t}", $"{t + 9}")],
        ["lower,upper,count"] = (random, t) => [Pick(random, "", $"{t}", $"{t - 4}"), t, random.Next(1, 9)],
        ["lower,upper,status"] = (random, t) => [t, "", Pick(random, "failed", "right", "left")],
        ["time,removed"] = (random, t) => [t, random.Next(4)],
        ["start,end,failures,withdrawn"] = (random, t) => [t, t + 5, random.Next(1, 30), random.Next(3)],
        ["time,inspected,failed"] = (random, t) => [t, random.Next(20, 60), random.Next(12)],
        ["time,failures,suspensions"] = (random, t) => [t, random.Next(1, 3), random.Next(3)],
        ["inspection,failures,suspensions"] = (random, t) => [t, random.Next(1, 9), random.Next(3)],
        ["failures,right censored"] = (random, t) => [t, Pick(random, "", $"{t + 70}", $"{t / 2}")],
    };

    public static TheoryData<string> Headers => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(Headers))]
    public void NoOtherReadingIsQuiet(string header)
    {
        string[] names = header.Split(',');
        int compared = 0;
        for (int seed = 0; seed < 25; seed++)
        {
            Random random = new(seed);
            IEnumerable<string> rows = Enumerable
                .Range(1, random.Next(4, 14))
                .Select(i =>
                    string.Join(
                        ';',
                        Layouts[header]
                            (random, 40 * i + random.Next(30))
                            .Select(cell => FormattableString.Invariant($"{cell}"))
                    )
                );
            string body = string.Join('|', rows);
            if (TryRead($"{string.Join(';', names)}|{body}") is not { } original)
                continue;

            compared++;
            for (int renamed = 1; renamed < 1 << names.Length; renamed++)
            {
                string text =
                    $"{string.Join(';', names.Select((name, i) => (renamed >> i & 1) == 0 ? name : Nonsense(random)))}|{body}";
                if (TryRead(text) is { } file && !file.Warnings.Except(original.Warnings).Any())
                {
                    Assert.True(
                        original.Data.Rows.SequenceEqual(file.Data.Rows),
                        $"{text} was quietly read as {file.Columns}"
                    );
                }
            }
        }

        Assert.True(compared >= 20, $"Only {compared} of the tables could be read under their own headers.");
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static string Nonsense(Random random) =>
        random.GetString(Pick(random, "qxzvkw", "ψωξζλ", "가나다라"), random.Next(3, 8));

    private static LifeDataFile? TryRead(string text)
    {
        try
        {
            return LayoutTests.Read(text);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
