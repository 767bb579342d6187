namespace Hazardry;

/// <summary>A smooth function to maximise, of any number of unconstrained parameters.</summary>
internal interface IObjective
{
    /// <summary>
    /// The value, with its gradient and Hessian. A value that is not finite marks a point to stay away from.
    /// </summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian);

    /// <summary>The size of an ordinary move of each parameter, against which steps are measured.</summary>
    void Units(ReadOnlySpan<double> point, Span<double> units);
}
