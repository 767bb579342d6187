namespace Hazardry;

/// <summary>A symmetric 2 × 2 information in the working parameters m and s.</summary>
internal readonly record struct WorkingInformation(double MM, double MS, double SS)
{
    public static WorkingInformation Outer(double m, double s) => new(m * m, m * s, s * s);

    public WorkingInformation Plus(double weight, in WorkingInformation term) =>
        new(MM + weight * term.MM, MS + weight * term.MS, SS + weight * term.SS);

    /// <summary>The entry for two slots: 0 is m, and 1 is s.</summary>
    public double At(int row, int column)
    {
        if (row != column)
            return MS;
        return row == 0 ? MM : SS;
    }
}
