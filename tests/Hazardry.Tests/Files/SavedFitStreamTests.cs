using System.Text;
using Hazardry.Files;

namespace Hazardry.Tests;

public class SavedFitStreamTests
{
    private static readonly string Saved = Path.Combine(Repository.Root, "tests/data/saved/schema-1-mixture.json");

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    public void APipeGivesTheSameModelAsTheFileAndStaysOpen(string encodingName, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(encodingName);
        byte[] mark = marked ? encoding.GetPreamble() : [];
        using Trickle pipe = new([.. mark, .. encoding.GetBytes(File.ReadAllText(Saved))]);
        Distribution model = SavedFit.ReadStream(pipe, "pipe");
        Assert.Equal(SavedFit.Read(Saved).Quantile(0.1), Assert.IsType<Mixture>(model).Quantile(0.1));
        Assert.True(pipe.CanRead);
    }

    [Fact]
    public void DamageIsReportedWithTheNameAndLine()
    {
        using MemoryStream stream = new("{\n\"schemaVersion\" 1}"u8.ToArray());
        InvalidInputException error = Assert.Throws<InvalidInputException>(() => SavedFit.ReadStream(stream, "upload"));
        Assert.StartsWith("upload, line 2: This is not valid JSON", error.Message);
        Assert.DoesNotContain("--", error.Message);
        Assert.Equal("upload", error.Detail.File);
        Assert.Equal(2, error.Line);
    }

    [Fact]
    public void AnEndlessPipeIsRefusedAtTheLimit()
    {
        using Endless pipe = new();
        Assert.StartsWith("pipe: The file is over 512 MB", Refused(() => SavedFit.ReadStream(pipe, "pipe")));
    }

    /// <summary>Cannot seek, and gives one byte at a time, so that even a byte order mark arrives in pieces.</summary>
    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }

    private sealed class Endless : MemoryStream
    {
        public override bool CanSeek => false;

        public override int Read(Span<byte> buffer) => buffer.Length;
    }
}
