namespace Hazardry.Reports;

/// <summary>Gives the life quantities of a stated model, as the command <c>describe</c> does.</summary>
public sealed record DescribeRequest
{
    /// <summary>The B-lives to give, as fractions failed; by default 0.01, 0.1 and 0.5.</summary>
    public IReadOnlyList<double> Quantiles
    {
        get;
        init => field = [.. value];
    } = Finding.UsualQuantiles;

    /// <summary>The ages at which to give the survival, the hazard and the mean residual life.</summary>
    public IReadOnlyList<double> Ages
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Describes a model.</summary>
    /// <exception cref="InvalidInputException">A quantile or an age does not suit it.</exception>
    public DescribeResult Run(Distribution model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(model, Finding.LifeQuantities(Quantiles, Ages));
    }
}
