namespace Hazardry;

/// <summary>
/// A sample prepared for a search from many starts: sorted, with ties merged and long columns binned, so that a start costs
/// the same however many rows there are; and a rough distribution function to place the starts on.
/// </summary>
internal sealed class SearchData
{
    private const int Bins = 400;

    private readonly List<double> positions = [];
    private readonly List<double> probabilities = [];

    public SearchData(AxisData full)
    {
        Coarse = full.EmptyTwin();
        for (int c = 0; c < full.Columns.Length; c++)
        {
            TermColumn sorted = Sorted(full.Columns[c]);
            if (full.Columns[c] == full.Exact)
                FailureTimes = sorted.X[..sorted.Count].ToArray();
            IsBinned |= sorted.Count > Bins;
            Bin(sorted, Coarse.Columns[c], earliestInBin: full.Columns[c] == full.Entries);
        }

        TraceDistribution();
    }

    public AxisData Coarse { get; }

    public bool IsBinned { get; }

    /// <summary>The distinct positions of the exact failures, in order.</summary>
    public double[] FailureTimes { get; } = [];

    /// <summary>The fraction of the population that fails within the data.</summary>
    public double Reach => probabilities[^1];

    /// <summary>Roughly the position by which a fraction of the population, up to <see cref="Reach"/>, has failed.</summary>
    public double PositionAt(double probability)
    {
        int found = probabilities.BinarySearch(probability);
        int i = Math.Clamp(found < 0 ? ~found : found, 1, positions.Count - 1);
        return double.Lerp(
            positions[i - 1],
            positions[i],
            (probability - probabilities[i - 1]) / (probabilities[i] - probabilities[i - 1])
        );
    }

    private static TermColumn Sorted(TermColumn column)
    {
        TermColumn sorted = new(column.Term);
        sorted.Reset(column.Count);
        if (column.Term != Term.Interval)
        {
            double[] x = column.X[..column.Count].ToArray();
            double[] weights = column.Weights[..column.Count].ToArray();
            Array.Sort(x, weights);
            for (int i = 0; i < x.Length; i++)
                sorted.Add(x[i], weights[i]);
            return sorted;
        }

        // By midpoint and then by width, which brings equal intervals together.
        (double Middle, double Width, int Row)[] order =
        [
            .. Enumerable.Range(0, column.Count).Select(i => (column.X[i] + column.Uppers[i], column.Widths[i], i)),
        ];
        Array.Sort(order);
        foreach ((_, double width, int row) in order)
            sorted.Add(column.X[row], column.Uppers[row], column.Weights[row], width);
        return sorted;
    }

    /// <summary>Bins are finest at the ends, where small components live. Entries take their bin's earliest age, so that no unit leaves before it enters.</summary>
    private static void Bin(TermColumn sorted, TermColumn coarse, bool earliestInBin)
    {
        int count = sorted.Count;
        coarse.Reset(Math.Min(count, Bins));
        for (int bin = 1, start = 0; start < count; bin++)
        {
            int end =
                count <= Bins
                    ? bin
                    : Math.Max(
                        start + 1,
                        (int)Math.Round(count * Math.Pow(double.SinPi(0.5 * Math.Min(bin, Bins) / Bins), 2))
                    );
            double weight = 0;
            double offset = 0;
            double width = 0;
            for (int i = start; i < end; i++)
            {
                weight += sorted.Weights[i];
                offset += sorted.Weights[i] * (sorted.X[i] - sorted.X[start]);
                width += sorted.Term == Term.Interval ? sorted.Weights[i] * sorted.Widths[i] : 0;
            }

            double x = sorted.X[start] + (earliestInBin ? 0 : offset / weight);
            if (sorted.Term == Term.Interval)
                coarse.Add(x, end == start + 1 ? sorted.Uppers[start] : x + width / weight, weight, width / weight);
            else
                coarse.Add(x, weight);
            start = end;
        }

        coarse.Pad();
    }

    /// <summary>Kaplan-Meier with each failure at the middle of what is known of it, joined through the middle of each step so that ties leave no flat.</summary>
    private void TraceDistribution()
    {
        List<(double X, bool Survived, double Weight)> events = [];
        foreach (TermColumn column in Coarse.Columns)
        {
            for (int i = 0; i < column.Count; i++)
            {
                events.Add(
                    (
                        column.X[i] + (column.Term == Term.Interval ? column.Widths[i] / 2 : 0),
                        column.Term == Term.Survival,
                        column.Weights[i]
                    )
                );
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
        (double first, double last) = positions.Count > 0 ? (positions[0], positions[^1]) : (0, 0);
        positions.Insert(0, first - step);
        probabilities.Insert(0, 0);
        positions.Add(last + step);
        probabilities.Add(Math.Max(1 - survival, probabilities[^1] + 1e-15));
    }
}
