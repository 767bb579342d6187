namespace Hazardry;

/// <summary>A value with its first and second derivatives in a family's working location m and log shape s.</summary>
internal readonly record struct Jet(double Value, double M, double S, double MM, double MS, double SS)
{
    public static Jet operator +(in Jet a, in Jet b) =>
        new(a.Value + b.Value, a.M + b.M, a.S + b.S, a.MM + b.MM, a.MS + b.MS, a.SS + b.SS);

    public static Jet operator *(double factor, in Jet a) =>
        new(factor * a.Value, factor * a.M, factor * a.S, factor * a.MM, factor * a.MS, factor * a.SS);

    public Jet Log()
    {
        double m = M / Value;
        double s = S / Value;
        return new(Math.Log(Value), m, s, MM / Value - m * m, MS / Value - m * s, SS / Value - s * s);
    }

    /// <summary>Writes the derivatives as a gradient and a 2 × 2 Hessian, and returns the value.</summary>
    public double Unpack(Span<double> gradient, Span<double> hessian)
    {
        gradient[0] = M;
        gradient[1] = S;
        hessian[0] = MM;
        hessian[1] = MS;
        hessian[2] = MS;
        hessian[3] = SS;
        return Value;
    }
}
