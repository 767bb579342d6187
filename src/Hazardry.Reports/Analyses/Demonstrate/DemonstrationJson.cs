using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>Demonstration tests as JSON.</summary>
internal static class DemonstrationJson
{
    public static void WriteMembers(Utf8JsonWriter json, DemonstrationResult result, Func<Remedy, string>? wording)
    {
        json.Object("demonstration", () =>
        {
            json.Number("reliability", result.Reliability);
            json.Number("time", result.Age);
            json.Number("shape", result.Shape);
            json.Number("level", result.Level);
        });
        json.Warnings(result.Warnings, wording);
        json.Objects("results", result.Tests, test =>
        {
            json.WriteString("plan", CensoringPlan.TypeI(test.TestTime).ToString());
            json.WriteNumber("allowedFailures", test.AllowedFailures);
            json.WriteNumber("units", test.Units);
            json.Number("testTime", test.TestTime);
            json.Number("probabilityOfPassing", test.ProbabilityOfPassing);
        });
    }
}
