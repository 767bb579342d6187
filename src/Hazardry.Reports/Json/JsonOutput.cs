using System.Text.Encodings.Web;
using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>The conventions of every JSON result: a schema version, full precision, and null for what is infinite or undefined.</summary>
internal static class JsonOutput
{
    public const int SchemaVersion = 1;

    public static void Write(TextWriter output, Action<Utf8JsonWriter> writeMembers)
    {
        using (
            Utf8JsonWriter json = new(
                new TextWriterBuffer(output),
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteNumber("schemaVersion", SchemaVersion);
            writeMembers(json);
            json.WriteEndObject();
        }

        output.Write('\n');
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.Value(value ?? double.NaN);
    }

    public static void Value(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }

    public static void Object(this Utf8JsonWriter json, string name, Action writeMembers)
    {
        json.WriteStartObject(name);
        writeMembers();
        json.WriteEndObject();
    }

    /// <summary>An array with one object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (string item in items)
            json.WriteStringValue(item);
        json.WriteEndArray();
    }

    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<double>? values)
    {
        json.WritePropertyName(name);
        json.Values(values);
    }

    public static void Matrix(this Utf8JsonWriter json, string name, Matrix? matrix)
    {
        if (matrix is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartArray(name);
        for (int row = 0; row < matrix.Size; row++)
            json.Values(Enumerable.Range(0, matrix.Size).Select(column => matrix[row, column]));
        json.WriteEndArray();
    }

    public static void Estimate(this Utf8JsonWriter json, string name, Finding finding) =>
        json.Object(name, () => json.EstimateMembers(finding));

    public static void EstimateMembers(this Utf8JsonWriter json, Finding finding)
    {
        json.Number("estimate", finding.Value);
        json.Number("standardError", finding.StandardError);
        json.Number("lower", finding.Lower);
        json.Number("upper", finding.Upper);
        if (finding.BiasCorrected is double corrected)
            json.Number("biasCorrected", corrected);
    }

    private static void Values(this Utf8JsonWriter json, IEnumerable<double>? values)
    {
        if (values is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartArray();
        foreach (double value in values)
            json.Value(value);
        json.WriteEndArray();
    }
}
