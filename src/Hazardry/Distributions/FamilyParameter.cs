namespace Hazardry;

/// <summary>The scale on which a quantity is estimated, and Wald intervals are symmetric.</summary>
internal enum LinkKind
{
    Identity,
    Log,
    LogLog,
    Logit,
}

/// <summary>
/// How a working value g becomes a value that users see: offset + slope·g, through the inverse of the link.
/// </summary>
internal readonly record struct Link(LinkKind Kind, double Offset, double Slope)
{
    public bool IsIncreasing => Slope > 0 != (Kind == LinkKind.LogLog);

    /// <summary>The link of an age, given as its position on an axis.</summary>
    public static Link OfTime(in Axis axis) =>
        axis.IsLog ? new(LinkKind.Log, Math.Log(axis.Origin), 1) : new(LinkKind.Identity, axis.Origin, axis.Unit);

    /// <summary>A working value on the scale of the link, where it no longer depends on the axis.</summary>
    public double Linked(double working) => Offset + Slope * working;

    public double Unlink(double linked) =>
        Kind switch
        {
            LinkKind.Identity => linked,
            LinkKind.Log => Math.Exp(linked),
            LinkKind.Logit => 1 / (1 + Math.Exp(-linked)),
            _ => Math.Exp(-Math.Exp(linked)),
        };

    public double Value(double working) => Unlink(Linked(working));

    public double Working(double value) => FromLinked(Apply(value));

    public double FromLinked(double linked) => (linked - Offset) / Slope;

    public double Apply(double value) =>
        Kind switch
        {
            LinkKind.Identity => value,
            LinkKind.Log => Math.Log(value),
            LinkKind.Logit => Math.Log(value / (1 - value)),
            _ => Math.Log(-Math.Log(value)),
        };

    /// <summary>The derivative of <see cref="Value"/>.</summary>
    public double Rate(double working) =>
        Slope
        * Kind switch
        {
            LinkKind.Identity => 1,
            LinkKind.Log => Value(working),
            LinkKind.Logit => Value(working) * (1 - Value(working)),
            _ => -Math.Exp(Offset + Slope * working - Math.Exp(Offset + Slope * working)),
        };
}

/// <summary>What a named parameter is, in terms of the working location m and log shape s.</summary>
internal enum ParameterRole
{
    /// <summary>The age at m.</summary>
    Time,

    /// <summary>The reciprocal of the age at m.</summary>
    Rate,

    /// <summary>The logarithm of the age at m.</summary>
    LogTime,

    /// <summary>e^s, in units of the axis.</summary>
    Exponential,

    /// <summary>e^−s.</summary>
    InverseExponential,
}

/// <summary>
/// A named parameter of a family. Each depends on one working parameter alone, so any can be held fixed.
/// </summary>
internal readonly record struct FamilyParameter(string Name, ParameterRole Role)
{
    /// <summary>The index of its working parameter: 0 for m, 1 for s.</summary>
    public int Slot => Role >= ParameterRole.Exponential ? 1 : 0;

    public Link LinkOn(in Axis axis) =>
        Role switch
        {
            ParameterRole.Time => Link.OfTime(axis),
            ParameterRole.Rate => new(LinkKind.Log, -Math.Log(axis.Origin), -1),
            ParameterRole.LogTime => new(LinkKind.Identity, Math.Log(axis.Origin), 1),
            ParameterRole.Exponential => new(LinkKind.Log, axis.IsLog ? 0 : Math.Log(axis.Unit), 1),
            _ => new(LinkKind.Log, 0, -1),
        };
}
