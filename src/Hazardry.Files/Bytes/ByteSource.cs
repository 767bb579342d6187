using System.Text.Unicode;

namespace Hazardry.Files;

/// <summary>A file's bytes after one quick pass that applies the limits. A pipe is copied aside, since tables are read more than once.</summary>
internal sealed class ByteSource : IDisposable
{
    private const int ChunkBytes = 1 << 16;
    private const int MostBytesInMemory = 1 << 25;

    private readonly string name;
    private readonly CancellationToken cancellation;
    private Stream? copy;
    private long lineFeeds;
    private long returns;
    private long sinceLineEnd;

    public ByteSource(string name, Stream source, CancellationToken cancellation)
    {
        this.name = name;
        this.cancellation = cancellation;
        copy = source is { CanSeek: true, Position: 0 } ? null : new MemoryStream();
        try
        {
            Survey(source);
        }
        catch
        {
            Dispose();
            throw;
        }

        Stream = copy ?? source;
    }

    public Stream Stream { get; }

    /// <summary>The first bytes.</summary>
    public byte[] Head { get; private set; } = [];

    public bool IsUtf8 { get; private set; } = true;

    public bool IsZip => Head is [0x50, 0x4B, 3, 4, ..];

    public bool IsWorkbook => IsZip || Head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public void Dispose() => copy?.Dispose();

    private void Survey(Stream source)
    {
        byte[] buffer = new byte[ChunkBytes];
        long total = 0;
        for (
            int kept = 0, read;
            (read = source.ReadAtLeast(buffer.AsSpan(kept), ChunkBytes - kept, throwOnEndOfStream: false)) > 0
                || kept > 0;

        )
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> fresh = buffer.AsSpan(kept, read);
            Span<byte> all = buffer.AsSpan(0, kept + read);
            Head = total == 0 ? fresh.ToArray() : Head;
            total += read;
            if (!IsWorkbook)
                CountLines(fresh);
            else if (total > Limits.WorkbookBytes)
                throw WorkbookTable.TooLarge(name);
            Keep(fresh);

            // A character cut by the end of the chunk is judged with the next.
            kept =
                all.Length == ChunkBytes
                    ? all[^4..].LastIndexOfAnyInRange((byte)0xC0, (byte)0xFF) is >= 0 and int lead
                        ? 4 - lead
                        : 0
                    : 0;
            IsUtf8 = IsUtf8 && Utf8.IsValid(all[..^kept]);
            all[^kept..].CopyTo(buffer);
        }
    }

    private void CountLines(ReadOnlySpan<byte> bytes)
    {
        lineFeeds = lineFeeds + bytes.Count((byte)'\n');
        returns = returns + bytes.Count((byte)'\r');
        int last = bytes.LastIndexOfAny((byte)'\n', (byte)'\r');
        sinceLineEnd = last < 0 ? sinceLineEnd + bytes.Length : bytes.Length - last;
        long lines = Math.Max(lineFeeds, returns);

        // A character takes at most four bytes; the exact check comes when the line is read.
        if (sinceLineEnd > 4L * Limits.LineLength)
            throw new InvalidInputException($"{name}, line {lines + 1}: {Limits.LongLine}");
        if (lines > Limits.Lines + 1)
        {
            throw new InvalidInputException(
                $"{name}: The file has more than {Show.Count(Limits.Lines, "row")}, the limit. Merge equal rows, with a count column."
            );
        }
    }

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        if (copy is MemoryStream { Length: > MostBytesInMemory } memory)
        {
            copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                ChunkBytes,
                FileOptions.DeleteOnClose
            );
            memory.WriteTo(copy);
        }

        copy?.Write(bytes);
    }
}
