namespace Hazardry;

/// <summary>
/// Data, a model or an option breaks a rule. The message gives the value, the rule and the next step, and is fit to
/// show a user.
/// </summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public InvalidInputException(string message)
        : this(Hazardry.Message.Plain(message)) { }

    internal InvalidInputException(string message, int? row)
        : this(Hazardry.Message.Plain(message), row) { }

    internal InvalidInputException(Message detail, int? row = null)
        : base(detail.ToString())
    {
        Detail = detail;
        Row = row;
    }

    /// <summary>The position in <see cref="LifeData.Rows"/>, from zero, of the row at fault, if one is.</summary>
    public int? Row { get; }

    /// <summary>The line of the file at fault, from 1, if one is.</summary>
    public int? Line => Detail.Line;

    /// <summary>The message with its place and remedies as data.</summary>
    public Message Detail { get; }
}
