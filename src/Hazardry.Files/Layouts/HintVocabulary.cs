namespace Hazardry.Files;

// csharpier-ignore
/// <summary>Words that decide nothing, but hint at what an ignored column or row holds.</summary>
internal static class HintVocabulary
{
    public static readonly string[] OutcomeStems =
    [
        "fail",
        "suspen",
        "censor",
        "surviv",
        "remov",
        "withdr",
        "runout",
        "risk",
        "inspected",
    ];

    public static readonly string[] CountStems =
    [
        "qty",
        "quantity",
        "count",
        "number",
        "noof",
        "size",
        "units",
        "anzahl",
        "nombre",
        "weight",
    ];

    public static readonly string[] LabelStems = ["serial", "part", "lot", "batch", "id", "test", "country"];

    public static readonly string[] EntryStems = ["start", "enter", "entry", "trunc", "t0", "initial", "install"];

    /// <summary>Too short to be looked for inside a longer header.</summary>
    public static readonly string[] CountHeaders = ["n", "num"];

    /// <summary>Headers over two values that are no status.</summary>
    public static readonly string[] GroupHeaders = ["sex", "gender", "group"];

    /// <summary>What labels a row that sums up the others.</summary>
    public static readonly string[] TotalLabels =
    [
        "total",
        "totals",
        "grandtotal",
        "subtotal",
        "sum",
        "mean",
        "average",
        "avg",
        "median",
        "stdev",
        "mtbf",
        "mttf",
        "summe",
        "gesamt",
        "mittelwert",
        "somme",
        "moyenne",
    ];
}
