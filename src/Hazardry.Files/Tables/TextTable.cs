using System.Text;

namespace Hazardry.Files;

/// <summary>Delimited text in a seekable stream.</summary>
internal sealed class TextTable(string name, Stream stream, Encoding encoding, char delimiter) : Table(name)
{
    public override char? Delimiter => delimiter;

    public override RowCursor Open()
    {
        stream.Position = 0;
        return new DelimitedCursor(this, new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true), delimiter);
    }
}
