using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hazardry.Reports;

/// <summary>Lets System.Text.Json write a result as the command does.</summary>
internal sealed class ResultConverter : JsonConverter<AnalysisResult>
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(AnalysisResult));

    public override AnalysisResult Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("A result cannot be rebuilt from JSON. For a fit's model, use SavedFit.");

    public override void Write(Utf8JsonWriter writer, AnalysisResult value, JsonSerializerOptions options) =>
        writer.Document(value.SchemaVersion, json => value.WriteJson(json, wording: null));
}
