namespace Hazardry.Files;

/// <summary>Finds the number format of each cell style in an xlsx workbook.</summary>
internal static class XlsxStyles
{
    private static readonly NumberFormat Date = new("yyyy-mm-dd");
    private static readonly NumberFormat Duration = new("[h]:mm:ss");

    public static List<NumberFormat> Formats(XlsxPackage package, string path)
    {
        if (!package.Has(path))
            return [];

        Dictionary<int, NumberFormat> custom = [];
        List<int> ids = [];
        using XmlPart xml = package.Open(path);
        foreach (string child in xml.Children())
        {
            if (child == "numFmts")
                AddCustom(xml, custom);
            else if (child == "cellXfs")
                ids.AddRange(xml.Each("xf").Select(style => style.Whole("numFmtId") ?? 0));
        }

        return ids.ConvertAll(id => custom.GetValueOrDefault(id) ?? BuiltIn(id));
    }

    private static void AddCustom(XmlPart list, Dictionary<int, NumberFormat> custom)
    {
        foreach (XmlPart format in list.Each("numFmt"))
            custom[format.Whole("numFmtId") ?? 0] = new(format["formatCode"] ?? "");
    }

    /// <summary>No built-in format shows a censoring sign, so only dates and times need telling apart.</summary>
    private static NumberFormat BuiltIn(int id) =>
        id switch
        {
            46 or 79 => Duration,
            (>= 14 and <= 22) or 45 or 47 => Date,

            // East Asian and Thai dates.
            (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => Date,
            _ => NumberFormat.General,
        };
}
