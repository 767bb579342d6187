using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>How the test behind some data was run and stopped, in words and as JSON.</summary>
internal static class PlanAccount
{
    public static IEnumerable<(string, string)> Facts(TestRecord? test)
    {
        if (test is null)
            yield break;

        string added = test.AddedSurvivors > 0 ? $"; {Show.Count(test.AddedSurvivors, "survivor")} added" : "";
        string cut =
            test.CensoredAtStop > 0 ? $"; {Show.Count(test.CensoredAtStop, "later failure")} censored at the stop" : "";
        yield return ("Plan", $"{Figures.Shortened(test.Plan.ToString())}{added}{cut}");

        string unifiedCase = test.UnifiedCase is int number ? $" (case {number} of 6)" : "";
        yield return ("Stopped", $"{Show.Brief(test.StopTime)}, {test.StopReason}{unifiedCase}");
    }

    public static void WriteJson(Utf8JsonWriter json, TestRecord test) => json.Object("plan", () =>
        {
            json.WriteString("text", test.Plan.ToString());
            json.Number("stopTime", test.StopTime);
            json.WriteString("stopReason", test.StopReason);
            json.Number("case", test.UnifiedCase);
            json.WriteNumber("addedSurvivors", test.AddedSurvivors);
            json.WriteNumber("censoredAtStop", test.CensoredAtStop);
        });
}
