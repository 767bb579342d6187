namespace Hazardry.Files;

/// <summary>Reads all the covariates of each line, and at the end attaches their columns to the data.</summary>
internal sealed class ConditionReader(Table table, Heading heading, Layout layout)
{
    private readonly CovariateReader[] readers = Array.ConvertAll(layout.Covariates, source => new CovariateReader(
        table,
        heading,
        source
    ));

    private readonly double[] current = new double[layout.Covariates.Length];

    /// <summary>Forgets the rows read so far, before another pass.</summary>
    public void Restart()
    {
        foreach (CovariateReader reader in readers)
            reader.Restart();
    }

    /// <summary>The current line's values, in an array that the next call overwrites.</summary>
    public double[] Read(CellReader cells)
    {
        for (int i = 0; i < readers.Length; i++)
            current[i] = readers[i].Read(cells);
        return current;
    }

    /// <summary>Refuses what only a whole column shows.</summary>
    public void Finish()
    {
        foreach (CovariateReader reader in readers)
            reader.Finish();
    }

    /// <summary>The data with a column for each covariate, from the values of its own rows.</summary>
    public LifeData Attach(LifeData data, ConditionStore store)
    {
        foreach ((CovariateReader reader, double[] values) in readers.Zip(store.ToColumns()))
            data = data.With(reader.ToColumn(values));
        return data;
    }
}
