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

    /// <summary>Parts of a header that clear its column as a label, a note or a condition of the test.</summary>
    public static readonly string[] LabelStems =
    [
        "serial",
        "batch",
        "country",
        "vendor",
        "comment",
        "remark",
        "temperat",
        "degrees",
        "volt",
        "stress",
        "pressure",
        "humidity",
    ];

    public static readonly string[] EntryStems = ["start", "enter", "entry", "trunc", "t0", "initial", "install"];

    /// <summary>The same, but too short or too common to be looked for inside a longer header.</summary>
    public static readonly string[] LabelHeaders =
    [
        "sex",
        "gender",
        "group",
        "lot",
        "lotno",
        "lotnumber",
        "part",
        "partno",
        "partnumber",
        "test",
        "testid",
        "name",
        "note",
        "notes",
        "plant",
        "site",
        "operator",
        "grp",
        "temp",
        "degc",
        "degf",
        "kelvin",
        "load",
    ];

    /// <summary>Units that clear a column as a condition of the test, which is neither an age nor a count.</summary>
    public static readonly string[] MeasurementUnits =
    [
        "c",
        "degc",
        "degf",
        "v",
        "kv",
        "ma",
        "kn",
        "pa",
        "kpa",
        "mpa",
        "psi",
        "ksi",
        "bar",
        "mm",
        "kg",
        "rh",
        .. HeaderVocabulary.RateUnits,
    ];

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
