using System.Globalization;
using System.Text.Json;

namespace Hazardry;

/// <summary>
/// Doubles in JSON, with what is not finite spelt as System.Text.Json spells it when it is allowed to.
/// </summary>
internal static class JsonNumbers
{
    public static void Write(Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
            writer.WriteNumberValue(value);
        else
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
    }

    public static double Read(JsonElement element) =>
        element.ValueKind == JsonValueKind.Number
            ? element.GetDouble()
            : element.GetString() switch
            {
                "NaN" => double.NaN,
                "Infinity" => double.PositiveInfinity,
                "-Infinity" => double.NegativeInfinity,
                _ => throw new JsonException($"{element.GetRawText()} is not a number."),
            };

    /// <summary>A member's name as the caller's options want it.</summary>
    public static string NameFor(string member, JsonSerializerOptions options) =>
        options.PropertyNamingPolicy?.ConvertName(member) ?? member;
}
