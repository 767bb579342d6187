using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>A result that can be printed for people, as JSON or as CSV.</summary>
internal interface ITabularResult
{
    IEnumerable<Block> Blocks();

    void WriteJson(Utf8JsonWriter json);

    void WriteCsv(CsvWriter csv);
}
