using System.IO.Compression;
using System.Security;
using Hazardry.Files;

namespace Hazardry.Tests;

/// <summary>Builds a small xlsx workbook from the XML of its sheets.</summary>
internal sealed class XlsxBuilder
{
    private readonly List<(string State, string Xml)> sheets = [];

    public bool IsStrict { get; init; }

    public bool CountsFrom1904 { get; init; }

    /// <summary>The number format of style 1. Style 2 is the built-in date.</summary>
    public string Format { get; init; } = "0";

    public string SharedStrings { get; init; } = "";

    /// <summary>Rows with no addresses: a bar ends a row, and a comma a cell. A cell may be given as XML.</summary>
    public static string Rows(string text) =>
        $"<sheetData>{string.Concat(text.Split('|').Select(row => $"<row>{Cells(row)}</row>"))}</sheetData>";

    public static string Cells(string row) => string.Concat(row.Split(',').Select(Cell));

    public static string Merges(string ranges) =>
        $"<mergeCells>{string.Concat(ranges.Split(' ').Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";

    public XlsxBuilder Sheet(string xml, string state = "visible")
    {
        sheets.Add((state, xml));
        return this;
    }

    public LifeDataFile Read(ReadOptions? options = null) => UntidyFileTests.ReadBytes(Bytes(), options);

    public byte[] Bytes()
    {
        string main = IsStrict
            ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
            : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        string links = IsStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Dictionary<string, string> parts = new()
        {
            ["xl/workbook.xml"] =
                $"<workbook xmlns='{main}' xmlns:r='{links}'>"
                + $"<workbookPr date1904='{(CountsFrom1904 ? 1 : 0)}'/><sheets>"
                + ForSheets(i => $"<sheet name='S{i + 1}' state='{sheets[i].State}' r:id='r{i}'/>")
                + "</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + ForSheets(i => $"<Relationship Id='r{i}' Type='{links}/worksheet' Target='../xl/s{i}.xml'/>")
                + "</Relationships>",
            ["xl/styles.xml"] =
                $"<styleSheet xmlns='{main}'><numFmts>"
                + $"<numFmt numFmtId='164' formatCode='{SecurityElement.Escape(Format)}'/></numFmts>"
                + "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs></styleSheet>",
            ["xl/sharedStrings.xml"] = $"<sst xmlns='{main}'>{SharedStrings}</sst>",
        };
        for (int i = 0; i < sheets.Count; i++)
            parts[$"xl/s{i}.xml"] = $"<worksheet xmlns='{main}'>{sheets[i].Xml}</worksheet>";
        return Zipped(parts);
    }

    private static string Cell(string text) =>
        text switch
        {
            "" => "<c/>",
            ['<', ..] => text,
            [>= '0' and <= '9', ..] => $"<c><v>{text}</v></c>",
            _ => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
        };

    private static byte[] Zipped(Dictionary<string, string> parts)
    {
        using MemoryStream bytes = new();
        using (ZipArchive archive = new(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string path, string xml) in parts)
            {
                using StreamWriter writer = new(archive.CreateEntry(path).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    private string ForSheets(Func<int, string> xml) => string.Concat(Enumerable.Range(0, sheets.Count).Select(xml));
}
