using System.IO.Compression;
using System.Xml;

namespace Hazardry.Files;

/// <summary>
/// Finds the cells of an xlsx sheet that hold an error such as #DIV/0!, or a formula that was never evaluated.
/// ExcelDataReader gives them as empty, and an empty end of an interval is a suspension.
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
        string sheetPart = target is ['/', .. string rooted] ? rooted : $"xl/{target}";
        foreach (XmlReader cell in Elements(archive, sheetPart, "c"))
        {
            string address = cell.GetAttribute("r") ?? "";
            if (ErrorIn(cell) is { } error && PlaceOf(address) is { } place)
                errors[place] = error;
        }

        return errors;
    }

    /// <summary>Reads to the end of a cell's element, and gives its error; null if it has none.</summary>
    private static string? ErrorIn(XmlReader cell)
    {
        string? type = cell.GetAttribute("t");
        bool hasContent = !cell.IsEmptyElement;
        int depth = cell.Depth;
        bool isFormula = false;
        string value = "";
        while (hasContent && cell.Read() && cell.Depth > depth)
        {
            isFormula |= cell.LocalName == "f";
            bool opensValue = cell is { LocalName: "v", NodeType: XmlNodeType.Element, IsEmptyElement: false };
            if (opensValue && cell.Read())
                value = cell.Value;
        }

        if (type == "e")
            return value.StartsWith('#') ? value : "#ERROR!";

        // A formula that gives text may rightly give none.
        bool lacksValue = value.Length == 0 && type != "str";
        return isFormula && lacksValue ? Unevaluated : null;
    }

    /// <summary>The place that an address such as B7 names; null if it names none.</summary>
    private static (int Line, int Column)? PlaceOf(string address)
    {
        int letters = address.AsSpan().IndexOfAnyInRange('0', '9');
        if (letters <= 0 || !int.TryParse(address.AsSpan(letters), out int line))
            return null;

        int number = 0;
        foreach (char letter in address[..letters])
            number = 26 * number + (char.ToUpperInvariant(letter) - 'A' + 1);
        return (line, number - 1);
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
        ZipArchiveEntry? found = archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );
        if (found is null)
            yield break;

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
