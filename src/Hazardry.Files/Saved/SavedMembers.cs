using System.Text.Json;

namespace Hazardry.Files;

/// <summary>Reads the members of a saved fit, and refuses any that is missing or of the wrong kind.</summary>
internal static class SavedMembers
{
    public const string SaveAgain = "Save the fit as JSON again.";

    public static double EstimateOf(this JsonElement owner, string name) =>
        owner.Member(name, JsonValueKind.Object).Number("estimate", $"{name}.estimate");

    public static double Number(this JsonElement owner, string name, string? shown = null) =>
        owner.Member(name, JsonValueKind.Number, shown).GetDouble();

    public static string Text(this JsonElement owner, string name) =>
        owner.Member(name, JsonValueKind.String).GetString()!;

    public static IEnumerable<JsonElement> Items(this JsonElement owner, string name) =>
        owner.Member(name, JsonValueKind.Array).EnumerateArray();

    public static string[] Texts(this JsonElement owner, string name) =>
        [
            .. owner
                .Items(name)
                .Select(item => item.ValueKind == JsonValueKind.String ? item.GetString()! : throw Damaged(name)),
        ];

    public static JsonElement Member(this JsonElement owner, string name, JsonValueKind kind, string? shown = null)
    {
        if (owner.ValueKind != JsonValueKind.Object || !owner.TryGetProperty(name, out JsonElement member))
            throw Damaged(shown ?? name);
        return member.ValueKind == kind ? member : throw Damaged(shown ?? name);
    }

    public static InvalidInputException Damaged(string member) =>
        new($"\"{member}\" is missing or invalid, so the file is damaged or is not a saved fit. {SaveAgain}");
}
