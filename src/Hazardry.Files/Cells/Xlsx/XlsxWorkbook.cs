namespace Hazardry.Files;

/// <summary>
/// A workbook in Open XML. It is read here rather than by a package because errors, formulas with no value and hidden
/// cells must all be seen, and because empty cells must cost nothing.
/// </summary>
internal sealed class XlsxWorkbook : Workbook
{
    private readonly XlsxPackage package;
    private readonly List<Sheet> sheets = [];
    private readonly List<string?> sheetPaths = [];
    private readonly XlsxValues values;

    public XlsxWorkbook(XlsxPackage package)
    {
        this.package = package;
        string path = PathOf("officeDocument", package.LinksFrom("")) ?? "xl/workbook.xml";
        List<PartLink> links = package.LinksFrom(path);
        bool countsFrom1904 = false;
        using XmlPart xml = package.Open(path);
        foreach (string child in xml.Children())
        {
            if (child == "workbookPr")
                countsFrom1904 = xml.IsSet("date1904");
            else if (child == "sheets")
                ListSheets(xml, links.ToLookup(link => link.Id, link => link.Path));
        }

        values = new(
            SharedStrings(PathOf("sharedStrings", links) ?? "xl/sharedStrings.xml"),
            XlsxStyles.Formats(package, PathOf("styles", links) ?? "xl/styles.xml"),
            countsFrom1904
        );
    }

    public override IReadOnlyList<Sheet> Sheets => sheets;

    public override SheetReader Open(Sheet sheet) =>
        new XlsxSheetReader(sheetPaths[sheet.Index] is { } path ? package.Open(path) : null, values);

    private static string? PathOf(string kind, List<PartLink> links) => links.Find(link => link.Kind == kind)?.Path;

    private void ListSheets(XmlPart list, ILookup<string, string> paths)
    {
        foreach (XmlPart sheet in list.Each("sheet"))
        {
            sheets.Add(new(sheets.Count, sheet["name"] ?? "", IsHidden: sheet["state"] is "hidden" or "veryHidden"));
            sheetPaths.Add(paths[sheet.Qualified("id") ?? ""].FirstOrDefault());
        }
    }

    private List<string> SharedStrings(string path)
    {
        if (!package.Has(path))
            return [];

        using XmlPart xml = package.Open(path);
        return [.. xml.Each("si").Select(item => item.RichText())];
    }
}
