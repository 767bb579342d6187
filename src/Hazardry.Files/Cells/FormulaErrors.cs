using System.IO.Compression;
using System.Xml;

namespace Hazardry.Files;

/// <summary>
/// Finds the cells of an xlsx sheet that hold an error such as #DIV/0!, or a formula that was never evaluated. ExcelDataReader gives them as empty, and an empty end
/// of an interval is a suspension.
/// </summary>
internal static class FormulaErrors
{
    public const string Unevaluated = "#FORMULA!";

    /// <summary>The error in each such cell, by line from 1 and column from 0.</summary>
    public static Dictionary<(int Line, int Column), string> In(Stream workbook, string sheetName)
    {
        using ZipArchive archive = new(workbook, ZipArchiveMode.Read, leaveOpen: true);
        string? id = Elements(archive, "xl/workbook.xml", "sheet")
            .Where(sheet => sheet.GetAttribute("name") == sheetName)
            .Select(RelationshipId)
            .FirstOrDefault();
        string? target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .Where(link => link.GetAttribute("Id") == id)
            .Select(link => link.GetAttribute("Target"))
            .FirstOrDefault();

        Dictionary<(int, int), string> errors = [];
        foreach (XmlReader cell in Elements(archive, target is ['/', .. string rooted] ? rooted : $"xl/{target}", "c"))
        {
            string? type = cell.GetAttribute("t");
            string address = cell.GetAttribute("r") ?? "";
            bool isFormula = false;
            string value = "";
            for (
                int depth = cell.IsEmptyElement ? int.MaxValue : cell.Depth;
                depth < int.MaxValue && cell.Read() && cell.Depth > depth;

            )
            {
                isFormula |= cell.LocalName == "f";
                value =
                    cell is { LocalName: "v", NodeType: XmlNodeType.Element, IsEmptyElement: false } && cell.Read()
                        ? cell.Value
                        : value;
            }

            if (
                (type == "e" || (isFormula && value.Length == 0 && type != "str"))
                && address.AsSpan().IndexOfAnyInRange('0', '9') is > 0 and int digits
                && int.TryParse(address.AsSpan(digits), out int line)
            )
            {
                int column =
                    address[..digits]
                        .Aggregate(0, (sum, letter) => 26 * sum + (char.ToUpperInvariant(letter) - 'A' + 1)) - 1;
                errors[(line, column)] =
                    type != "e" ? Unevaluated
                    : value.StartsWith('#') ? value
                    : "#ERROR!";
            }
        }

        return errors;
    }

    private static string? RelationshipId(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
                return sheet.Value;
        }

        return null;
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string part, string name)
    {
        if (
            archive.Entries.FirstOrDefault(entry =>
                entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
            )
            is not { } found
        )
        {
            yield break;
        }

        using XmlReader reader = XmlReader.Create(
            found.Open(),
            new() { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit }
        );
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name)
                yield return reader;
        }
    }
}
