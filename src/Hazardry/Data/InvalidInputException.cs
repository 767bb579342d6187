namespace Hazardry;

/// <summary>Data, a model or an option breaks a rule. The message gives the value, the rule and the next step, and is fit to show a user.</summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public InvalidInputException(string message)
        : base(message) { }

    internal InvalidInputException(string message, int row)
        : base(message) => Row = row;

    /// <summary>The position in <see cref="LifeData.Rows"/>, from zero, of the row at fault, if one is.</summary>
    public int? Row { get; }
}
