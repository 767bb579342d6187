namespace Hazardry;

/// <summary>The data of a test that was run under a plan, with when and why the test stopped.</summary>
public sealed class TestRecord
{
    internal TestRecord(CensoringPlan plan, RowStore rows, double stopTime, string stopReason)
    {
        Plan = plan;
        Data = new(rows);
        StopTime = stopTime;
        StopReason = stopReason;
    }

    /// <summary>The plan.</summary>
    public CensoringPlan Plan { get; }

    /// <summary>Every unit on test: the record's own rows in their order, then any survivors that were added.</summary>
    public LifeData Data { get; }

    /// <summary>When the test stopped.</summary>
    public double StopTime { get; }

    /// <summary>Why it stopped then, as a phrase such as "at the 10th failure".</summary>
    public string StopReason { get; }

    /// <summary>
    /// Which of the six cases of a unified hybrid plan occurred (Balakrishnan and others, 2008); null for other plans.
    /// </summary>
    public int? UnifiedCase { get; internal init; }

    /// <summary>The number of surviving units that the plan added to the record.</summary>
    public long AddedSurvivors { get; internal init; }

    /// <summary>The number of recorded failures that came after the stop, and were censored there.</summary>
    public long CensoredAtStop { get; internal init; }

    internal static string Ordinal(long number)
    {
        bool isTeen = number % 100 is >= 11 and <= 13;
        string suffix = (number % 10) switch
        {
            1 when !isTeen => "st",
            2 when !isTeen => "nd",
            3 when !isTeen => "rd",
            _ => "th",
        };
        return Show.Exact(number) + suffix;
    }
}
