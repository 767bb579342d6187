using System.Globalization;
using System.Text;
using System.Xml;

namespace Hazardry.Files;

/// <summary>
/// Walks one XML file of a workbook, from its root. Names are matched without their namespace, which differs between
/// Strict Open XML and the usual kind.
/// </summary>
internal sealed class XmlPart : IDisposable
{
    private readonly XmlReader xml;
    private readonly CancellationToken cancellation;
    private readonly StringBuilder text = new();

    public XmlPart(Stream stream, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        xml = XmlReader.Create(stream, new() { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit });
        xml.MoveToContent();
    }

    /// <summary>An attribute of the current element.</summary>
    public string? this[string name] => xml.GetAttribute(name);

    public bool IsSet(string name) => this[name] is "1" or "true";

    public int? Whole(string name) => this[name] is { } value ? int.Parse(value, CultureInfo.InvariantCulture) : null;

    public bool IsZero(string name) =>
        double.TryParse(this[name], CultureInfo.InvariantCulture, out double value) && value == 0;

    /// <summary>An attribute in any namespace.</summary>
    public string? Qualified(string name)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
            value = xml.LocalName == name ? xml.Value : null;
        xml.MoveToElement();
        return value;
    }

    /// <summary>Stops on each child of the current element, and gives its name.</summary>
    public IEnumerable<string> Children()
    {
        if (xml.IsEmptyElement)
            yield break;

        int depth = xml.Depth;
        while (ReadWithin(depth))
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
                yield return xml.LocalName;
        }
    }

    /// <summary>Stops on each child of the current element that has the name.</summary>
    public IEnumerable<XmlPart> Each(string name) => Children().Where(child => child == name).Select(_ => this);

    /// <summary>Reads to the end of the current element, and gives its text.</summary>
    public string Text()
    {
        if (xml.IsEmptyElement)
            return "";

        text.Clear();
        int depth = xml.Depth;
        while (ReadWithin(depth))
            text.Append(xml.Value);
        return text.ToString();
    }

    /// <summary>Reads a string that may be in runs. Phonetic guides are no part of it.</summary>
    public string RichText()
    {
        StringBuilder whole = new();
        foreach (string child in Children())
        {
            if (child == "t")
                whole.Append(Text());
            else if (child == "r")
                whole.AppendJoin("", Each("t").Select(run => run.Text()));
        }

        // Control characters are written like _x000D_, as they are in XML names.
        return XmlConvert.DecodeName(whole.ToString());
    }

    public void Dispose() => xml.Dispose();

    private bool ReadWithin(int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        return xml.Read() && xml.Depth > depth;
    }
}
