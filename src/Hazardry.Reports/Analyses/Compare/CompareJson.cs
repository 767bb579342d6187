using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>A comparison as JSON.</summary>
internal static class CompareJson
{
    public static void WriteMembers(Utf8JsonWriter json, CompareResult result, Func<Remedy, string>? wording)
    {
        json.Warnings(result.Warnings, wording);
        json.WriteString("rankedBy", result.Comparison.IsRankedByAic ? "aic" : "aicc");
        json.Objects("models", result.Models, model =>
        {
            json.Number("deltaAicc", model.Rank.DeltaAicc);
            json.Number("weight", model.Rank.Weight);
            model.Result.WriteJson(json, wording);
        });
        json.Objects("skipped", result.Comparison.Skipped, fit =>
        {
            json.WriteString("distribution", fit.Family.Name);
            json.WriteNumber("components", fit.Components);
            json.WriteString("reason", fit.Reason);
        });
    }
}
