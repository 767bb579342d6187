using System.Text.Json;

namespace Hazardry;

/// <summary>
/// Writes a fit's properties as System.Text.Json would, but with null for those that throw for want of an estimate.
/// </summary>
internal sealed class FitConverter : JsonConverter<Fit>
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(Fit));

    public override Fit Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException(
            "A fit cannot be rebuilt from JSON. Fit its data again, or parse its distribution's text."
        );

    public override void Write(Utf8JsonWriter writer, Fit value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        foreach ((string name, object? member) in value.Properties())
        {
            writer.WritePropertyName(JsonNumbers.NameFor(name, options));
            if (member is null)
                writer.WriteNullValue();
            else if (member is double number)
                JsonNumbers.Write(writer, number);
            else
                JsonSerializer.Serialize(writer, member, options.GetTypeInfo(member.GetType()));
        }

        writer.WriteEndObject();
    }
}
