namespace Hazardry.Files;

/// <summary>What a number's text shows about the file's decimal mark.</summary>
internal enum MarkEvidence
{
    /// <summary>The text is no number under either mark.</summary>
    NotANumber,

    /// <summary>The text means the same under both.</summary>
    Any,

    Point,
    Comma,

    /// <summary>Like 1.204: a decimal, or thousands where the mark is a comma.</summary>
    PointInDoubt,

    /// <summary>Like 1,204.</summary>
    CommaInDoubt,
}
