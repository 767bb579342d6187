using System.Globalization;
using SizedPlan = (Hazardry.CensoringPlan Plan, long? Units);

namespace Hazardry.Cli;

/// <summary>The flags that list the plans to study.</summary>
internal sealed class PlanListFlags(Command command)
{
    public const long MaxUnits = 50_000_000;

    private const long MaxFileBytes = 16 << 20;

    private readonly Flag plans = new(
        command,
        "--plan",
        "PLAN",
        "A test plan, such as type2:r=10. Repeat it for several. [default: complete]"
    );
    private readonly Flag file = new(
        command,
        "--plans",
        "FILE",
        "A file of plans, one a line, each after an optional number of units."
    );
    private readonly Flag units = new(
        command,
        "--units",
        "N",
        "The units on test; several, with commas, run each plan at each size."
    );

    public static InvalidInputException NeedsUnits(CensoringPlan plan) =>
        new($"The plan {plan} does not say how many units are on test. Give --units.");

    public bool HasPlans(ParseResult parsed) => plans.IsGiven(parsed) || file.IsGiven(parsed);

    public IEnumerable<string> Files(ParseResult parsed) => file.All(parsed);

    public long[]? Sizes(ParseResult parsed) => units.Wholes(parsed, 1, MaxUnits);

    public SizedPlan[] Read(ParseResult parsed, bool needsUnits = true)
    {
        List<SizedPlan> listed = [.. plans.All(parsed).Select(text => (CensoringPlan.Parse(text), (long?)null))];
        if (file.Text(parsed) is { } path)
            listed.AddRange(ReadFile(path));
        if (listed.Count == 0)
            listed.Add(new(CensoringPlan.Complete, null));

        long[]? sizes = Sizes(parsed);
        if (sizes is not null)
            return [.. listed.SelectMany(item => AtEachSize(item, sizes))];

        foreach ((CensoringPlan plan, long? own) in listed)
        {
            if (needsUnits && (own ?? plan.Units) is null)
                throw NeedsUnits(plan);
        }

        return [.. listed];
    }

    private static List<SizedPlan> ReadFile(string path)
    {
        List<SizedPlan> listed = [];
        string[] lines = InputFile.ReadText(path, MaxFileBytes, "a list of plans").ReplaceLineEndings("\n").Split('\n');
        foreach ((int index, string line) in lines.Index())
        {
            string beforeComment = line.Split('#')[0].Trim();
            try
            {
                if (beforeComment.Length > 0)
                    listed.Add(ParseLine(beforeComment));
            }
            catch (InvalidInputException error)
            {
                throw new InvalidInputException($"{path}, line {index + 1}: {error.Message}");
            }
        }

        return listed.Count > 0
            ? listed
            : throw new InvalidInputException($"{path} holds no plan. Write one a line, such as: 20 type2:r=10");
    }

    private static SizedPlan ParseLine(string line)
    {
        string[] parts = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        bool startsWithSize = long.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out long size);
        if (startsWithSize && parts.Length == 2)
            return (CensoringPlan.Parse(parts[1]), size);
        return (CensoringPlan.Parse(line), null);
    }

    private static IEnumerable<SizedPlan> AtEachSize(SizedPlan item, long[] sizes) =>
        item.Units is null ? sizes.Select(size => item with { Units = size }) : [item];
}
