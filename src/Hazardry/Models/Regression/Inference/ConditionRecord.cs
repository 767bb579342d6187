namespace Hazardry;

/// <summary>The record of a drawn test: its rows, each with the row of the design whose covariates it has.</summary>
internal sealed class ConditionRecord
{
    private readonly RowStore rows = new();
    private readonly List<int> sources = [];

    public void Clear()
    {
        rows.Clear();
        sources.Clear();
    }

    public void Add(RowStore cell, int source)
    {
        foreach (Observation row in cell.InOrder())
        {
            rows.Add(row);
            sources.Add(source);
        }
    }

    /// <summary>Fits the record; false if it has no estimate.</summary>
    public bool TryFit(RegressionEstimator estimator, CancellationToken cancellation)
    {
        estimator.Regression.Matrix.Sources = sources;
        try
        {
            return estimator.Fit(rows, cancellation);
        }
        catch (InvalidInputException)
        {
            // A condition that was withdrawn whole at its start can leave the terms collinear.
            return false;
        }
    }
}
