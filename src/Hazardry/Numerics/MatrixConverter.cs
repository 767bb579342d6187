using System.Text.Json;

namespace Hazardry;

/// <summary>A matrix in JSON is an array of its rows.</summary>
internal sealed class MatrixConverter : JsonConverter<Matrix>
{
    public override Matrix Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        JsonElement rows = JsonElement.ParseValue(ref reader);
        bool isSquare = rows.ValueKind == JsonValueKind.Array && rows.EnumerateArray().All(IsFullRow);
        if (!isSquare)
            throw new JsonException("A matrix is an array of rows, each with as many numbers as there are rows.");
        return new(
            rows.GetArrayLength(),
            [.. rows.EnumerateArray().SelectMany(row => row.EnumerateArray()).Select(JsonNumbers.Read)]
        );

        bool IsFullRow(JsonElement row) =>
            row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == rows.GetArrayLength();
    }

    public override void Write(Utf8JsonWriter writer, Matrix value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        for (int row = 0; row < value.Size; row++)
        {
            writer.WriteStartArray();
            for (int column = 0; column < value.Size; column++)
                JsonNumbers.Write(writer, value[row, column]);
            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }
}
