using System.Text;

namespace Hazardry.Files;

/// <summary>Delimited text.</summary>
internal sealed class TextTable : Table
{
    private const int SniffedLines = 200;

    private readonly Stream stream;
    private readonly Encoding encoding;
    private readonly char delimiter;

    public TextTable(string name, ByteSource source, ReadOptions options)
        : base(name)
    {
        stream = source.Stream;
        encoding = EncodingSniffer.Of(name, source, options);
        if (options.Sheet is not null)
            throw Error("--sheet was given, but this is a text file and has no sheets. Leave the flag out.");
        if (
            options.Delimiter is char stated
            && (char.IsLetterOrDigit(stated) || stated is '"' or '.' or '-' or '+' or '\r' or '\n')
        )
        {
            throw Error(
                $"--delimiter cannot be '{stated}'. Give a comma, a semicolon, a tab, a space or another sign."
            );
        }

        string[] lines = FirstLines(encoding.GetString(source.Head), source.Head.Length == stream.Length);
        if (lines is [['<', '?' or '!' or 'h' or 'H' or 't', ..] or ['{', ..] or ['[', '{', ..], ..])
            throw Error("This looks like HTML, XML or JSON, not a table. Export the data as CSV or xlsx.");
        delimiter = options.Delimiter ?? DelimiterSniffer.Of(lines, options.DecimalMark);
        CouldBeOneColumn =
            options.Delimiter is null
            && delimiter is ',' or ' '
            && lines.SkipWhile(line => !DelimiterSniffer.IsOneNumber(line)).ToArray() is [_, ..] rest
            && rest.Length >= lines.Length / 2
            && rest.All(DelimiterSniffer.IsOneNumber);
    }

    public override char? Delimiter => delimiter;

    public override bool CouldBeOneColumn { get; }

    public override string? GuessedEncoding => encoding.IsSingleByte ? encoding.WebName : null;

    public override RowCursor Open()
    {
        stream.Position = 0;
        return new DelimitedCursor(
            this,
            new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true),
            delimiter
        );
    }

    private static string[] FirstLines(string head, bool whole)
    {
        string[] lines = head.Split(['\r', '\n'], SniffedLines + 1, StringSplitOptions.RemoveEmptyEntries);
        return
        [
            .. lines
                .SkipLast((whole && lines.Length <= SniffedLines) || lines.Length == 1 ? 0 : 1)
                .Select(line => line.Trim(' ', '\uFEFF', '\u001A', '\0'))
                .Where(line => line.Length > 0),
        ];
    }
}
