namespace Hazardry;

/// <summary>Binned data with a rough distribution function, on which to place the starts of a search.</summary>
internal sealed class SearchData
{
    private readonly BinnedData binned;

    private readonly List<double> positions = [];
    private readonly List<double> probabilities = [];

    public SearchData(AxisData full)
    {
        binned = new(full);
        TraceDistribution();
    }

    public AxisData Coarse => binned.Coarse;

    public bool IsBinned => binned.IsBinned;

    /// <summary>The distinct positions of the exact failures, in order.</summary>
    public double[] FailureTimes => binned.FailureTimes;

    /// <summary>The fraction of the population that fails within the data.</summary>
    public double Reach => probabilities[^1];

    /// <summary>
    /// Roughly the position by which a fraction of the population, up to <see cref="Reach"/>, has failed.
    /// </summary>
    public double PositionAt(double probability)
    {
        int found = probabilities.BinarySearch(probability);
        int i = Math.Clamp(found < 0 ? ~found : found, 1, positions.Count - 1);
        double fraction = (probability - probabilities[i - 1]) / (probabilities[i] - probabilities[i - 1]);
        return double.Lerp(positions[i - 1], positions[i], fraction);
    }

    /// <summary>
    /// Kaplan-Meier with each failure at the middle of what is known of it, joined through the middle of each step so
    /// that ties leave no flat.
    /// </summary>
    private void TraceDistribution()
    {
        List<(double X, bool Survived, double Weight)> events = [];
        foreach (TermColumn column in Coarse.Columns)
        {
            for (int i = 0; i < column.Count; i++)
            {
                double middle = column.X[i] + (column.Term == Term.Interval ? column.Widths[i] / 2 : 0);
                events.Add((middle, column.Term == Term.Survival, column.Weights[i]));
            }
        }

        events.Sort();
        double atRisk = events.Sum(item => item.Weight);
        double survival = 1;
        foreach ((double x, bool survived, double weight) in events)
        {
            double drop = survived ? 0 : survival * weight / (Math.Max(atRisk, weight) + 1);
            if (drop > 1e-15 && (positions.Count == 0 || x > positions[^1]))
            {
                positions.Add(x);
                probabilities.Add(1 - survival + drop / 2);
            }

            survival = survival - drop;
            atRisk = atRisk - weight;
        }

        double step = positions.Count > 1 ? (positions[^1] - positions[0]) / positions.Count : 1;
        double first = positions.FirstOrDefault();
        double last = positions.LastOrDefault();
        positions.Insert(0, first - step);
        probabilities.Insert(0, 0);
        positions.Add(last + step);
        probabilities.Add(Math.Max(1 - survival, probabilities[^1] + 1e-15));
    }
}
