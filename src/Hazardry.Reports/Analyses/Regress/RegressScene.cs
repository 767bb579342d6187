namespace Hazardry.Reports;

/// <summary>What all the plots of a regression draw on.</summary>
internal sealed class RegressScene
{
    private const int MostLives = 5;

    public RegressScene(RegressResult result)
    {
        Result = result;
        Rows = RowSample.ForMarks(Fit.Data);
        Uses = [.. result.Uses.Select(use => PlotCondition.At(Fit, use.Condition))];
        Held = Uses.Length > 0 ? Uses[0] : PlotCondition.Typical(Fit, Rows);

        IEnumerable<double> asked = result.Asked.Quantiles.Distinct().DefaultIfEmpty(0.1);
        Fractions = [.. asked.OrderBy(fraction => fraction != 0.1).Take(MostLives)];
    }

    public RegressResult Result { get; }

    public RegressionFit Fit => Result.Fit;

    public bool IsPositive => Fit.Family.IsPositive;

    /// <summary>The rows that are drawn one by one.</summary>
    public SampledRow[] Rows { get; }

    /// <summary>The rows that probability plots are made from.</summary>
    public SampledRow[] CurveRows => field ??= RowSample.ForCurve(Fit.Data);

    public PlotCondition[] Uses { get; }

    /// <summary>Where covariates are held when a plot does not show them: the first use, or typical values.</summary>
    public PlotCondition Held { get; }

    /// <summary>The fractions failed of the B-lives to draw, the leading one first.</summary>
    public double[] Fractions { get; }

    public Quantity LeadingLife => Quantity.Quantile(Fractions[0]);

    /// <summary>Each point of a band costs several passes over the rows, and with many the band is thin.</summary>
    public int BandPoints =>
        Fit.Data.RowCount switch
        {
            < 10_000 => 13,
            < 100_000 => 5,
            _ => 3,
        };

    public string SampleNote => RowSample.Note(Rows.Length, Fit.Data);

    /// <summary>What a title adds to say where the other covariates are held, since a plot travels alone.</summary>
    public string HeldBesides(Variable variable) =>
        Held.Besides(variable) is { Length: > 0 } others ? $" at {others}" : "";

    public Scale LifeScale(string what, IEnumerable<double> lives) =>
        LifeAxes.LifeScale(LifeAxes.AgeLabel(Result.Data.TimeUnit, what), IsPositive, lives);
}
