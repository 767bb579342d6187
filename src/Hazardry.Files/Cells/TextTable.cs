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
            throw Error($"{ReadSettings.Sheet} was given, but this is a text file and has no sheets. Leave it out.");
        if (options.Delimiter is char stated && !CanSeparateCells(stated))
        {
            throw Error(
                $"{ReadSettings.Delimiter} cannot be '{stated}'. "
                    + $"Give a comma, a semicolon, a tab, a space or another sign."
            );
        }

        string[] lines = FirstLines(encoding.GetString(source.Head), isWholeFile: source.Head.Length == stream.Length);
        if (lines.Length > 0 && StartsMarkupOrJson(lines[0]))
            throw Error($"This looks like HTML, XML or JSON, not a table. Export the data as CSV or xlsx.");
        delimiter = options.Delimiter ?? DelimiterSniffer.Of(lines, options.DecimalMark);
        CouldBeOneColumn = options.Delimiter is null && DelimiterCanSplitNumbers && EndsInSingleNumbers(lines);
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

    private static bool CanSeparateCells(char c) =>
        !char.IsLetterOrDigit(c) && c is not ('"' or '.' or '-' or '+' or '\r' or '\n');

    private static bool StartsMarkupOrJson(string line) =>
        line is ['<', '?' or '!' or 'h' or 'H' or 't', ..] or ['{', ..] or ['[', '{', ..];

    /// <summary>Whether every line after any titles is one number, and such lines are at least half of all.</summary>
    private static bool EndsInSingleNumbers(string[] lines)
    {
        string[] data = [.. lines.SkipWhile(line => !DelimiterSniffer.IsOneNumber(line))];
        return data.Length > 0 && data.Length >= lines.Length / 2 && data.All(DelimiterSniffer.IsOneNumber);
    }

    private static string[] FirstLines(string head, bool isWholeFile)
    {
        string[] lines = head.Split(['\r', '\n'], SniffedLines + 1, StringSplitOptions.RemoveEmptyEntries);
        bool lastIsOneWholeLine = isWholeFile && lines.Length <= SniffedLines;
        bool keepsLast = lastIsOneWholeLine || lines.Length == 1;
        return
        [
            .. lines
                .SkipLast(keepsLast ? 0 : 1)
                .Select(line => line.Trim(' ', '\uFEFF', '\u001A', '\0'))
                .Where(line => line.Length > 0),
        ];
    }
}
