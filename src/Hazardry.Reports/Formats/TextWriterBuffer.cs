using System.Buffers;
using System.Text;

namespace Hazardry.Reports;

/// <summary>
/// Passes JSON on to a text writer as it is written, so that a curve of millions of steps is never held whole.
/// </summary>
internal sealed class TextWriterBuffer(TextWriter writer) : IBufferWriter<byte>
{
    private byte[] buffer = new byte[1 << 14];

    // The JSON writer hands over whole tokens, so no character is ever split.
    public void Advance(int count) => writer.Write(Encoding.UTF8.GetString(buffer, 0, count));

    public Memory<byte> GetMemory(int sizeHint = 0) => sizeHint > buffer.Length ? buffer = new byte[sizeHint] : buffer;

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
}
