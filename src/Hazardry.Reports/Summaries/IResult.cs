using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>A result that can be printed for people, or as JSON.</summary>
internal interface IResult
{
    IReadOnlyList<string> Warnings { get; }

    IEnumerable<Block> Blocks();

    void WriteJson(Utf8JsonWriter json);
}

/// <summary>A result that is also a table, and so can be printed as CSV.</summary>
internal interface ITabularResult : IResult
{
    void WriteCsv(CsvWriter csv);
}

/// <summary>A result that has plots and a report.</summary>
internal interface IReportable
{
    /// <summary>The seed, if anything in the result is random.</summary>
    long? Seed { get; }

    Report ToReport(CancellationToken cancellation);
}
