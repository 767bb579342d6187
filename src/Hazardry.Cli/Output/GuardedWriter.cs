using System.Text;

namespace Hazardry.Cli;

/// <summary>A standard stream, with a rule for when it is full or closed.</summary>
internal sealed class GuardedWriter(TextWriter inner, Action<Exception> onFault) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    /// <summary>A result that cannot be printed is an error, which names the stream.</summary>
    public static GuardedWriter ForResults(TextWriter writer) => new(writer, fault =>
        {
            string cause = fault.GetBaseException().Message;
            throw new IOException($"Standard output could not be written: {cause}", fault);
        });

    /// <summary>A message that cannot be printed is dropped, since there is nowhere left to say so.</summary>
    public static GuardedWriter ForMessages(TextWriter writer) => new(writer, _ => { });

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception fault) when (IsStreamFault(fault))
        {
            onFault(fault);
        }
    }

    public override void Flush()
    {
        try
        {
            inner.Flush();
        }
        catch (Exception fault) when (IsStreamFault(fault))
        {
            onFault(fault);
        }
    }

    /// <summary>.NET reports a closed descriptor as denied access.</summary>
    public static bool IsStreamFault(Exception fault) => fault is IOException or UnauthorizedAccessException;
}
