using System.Text.Json;

namespace Hazardry.Reports;

/// <summary>The life quantities of a stated model. With no data behind it, they have no errors or bounds.</summary>
internal sealed class ModelSummary(Distribution model, SummaryOptions options) : ITabularResult
{
    private readonly Finding[] findings =
    [
        .. Finding
            .LifeQuantities(options.Quantiles, options.Ages)
            .Select(quantity => new Finding(quantity, quantity.Of(model))),
    ];

    public IReadOnlyList<string> Warnings => [];

    public static IEnumerable<(string, string)> Facts(Distribution model) =>
        model.ToString()!.Split(';').Select((part, k) => (k == 0 ? "Model" : "", part));

    public IEnumerable<Block> Blocks() =>
        [
            new Facts([.. Facts(model)]),
            new Grid(
                ["", "value"],
                [
                    .. findings.Select(finding =>
                        (string[])[finding.Quantity.ToString(), Figures.Rounded(finding.Value, 6)]
                    ),
                ]
            ),
        ];

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("model", model.ToString());
        FitJson.WriteLifeQuantities(json, findings);
    }

    public void WriteCsv(CsvWriter csv)
    {
        csv.Header("quantity", "value");
        foreach (Finding finding in findings)
            csv.Text(finding.Quantity.ToString()).Numbers(finding.Value).EndRow();
    }
}
