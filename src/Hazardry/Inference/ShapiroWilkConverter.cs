using System.Text.Json;

namespace Hazardry;

/// <summary>System.Text.Json leaves out a tuple's fields, and would write this test as an empty object.</summary>
internal sealed class ShapiroWilkConverter : JsonConverter<(double Statistic, double PValue)>
{
    public override (double Statistic, double PValue) Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => throw new NotSupportedException("A test of fit cannot be rebuilt from JSON.");

    public override void Write(
        Utf8JsonWriter writer,
        (double Statistic, double PValue) value,
        JsonSerializerOptions options
    )
    {
        writer.WriteStartObject();
        writer.WritePropertyName(JsonNumbers.NameFor(nameof(value.Statistic), options));
        JsonNumbers.Write(writer, value.Statistic);
        writer.WritePropertyName(JsonNumbers.NameFor(nameof(value.PValue), options));
        JsonNumbers.Write(writer, value.PValue);
        writer.WriteEndObject();
    }
}
