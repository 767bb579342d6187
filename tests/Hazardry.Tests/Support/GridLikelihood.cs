namespace Hazardry.Tests;

/// <summary>The Weibull or loglogistic likelihood from its textbook formulas, for searching by brute force.</summary>
internal sealed class GridLikelihood(string family, Observation[] rows)
{
    /// <summary>
    /// One point of a grid: the log of the median, the log of the shape, and the log-likelihood there.
    /// </summary>
    public readonly record struct Node(double LogMedian, double LogShape, double Height, bool IsOnBorder);

    public double LogScale(Node node) =>
        node.LogMedian - (family == "weibull" ? Math.Log(Math.Log(2)) / Math.Exp(node.LogShape) : 0);

    public double CumulativeHazard(Node node, double time)
    {
        double power = Math.Exp(Math.Exp(node.LogShape) * (Math.Log(time) - LogScale(node)));
        return family == "weibull" || power < 1e-9 ? power : Math.Log(1 + power);
    }

    public double Hazard(Node node, double time)
    {
        double cumulative = CumulativeHazard(node, time);
        return Math.Exp(node.LogShape) / time * (family == "weibull" ? cumulative : OneMinusExp(cumulative));
    }

    public Node[] Grid(
        (double Low, double High) logMedians,
        (double Low, double High) logShapes,
        int cells,
        int? shapeCells = null
    )
    {
        int across = shapeCells ?? cells;
        List<Node> nodes = [];
        for (int i = 0; i <= cells; i++)
        {
            for (int j = 0; j <= across; j++)
            {
                double logMedian = double.Lerp(logMedians.Low, logMedians.High, (double)i / cells);
                double logShape = double.Lerp(logShapes.Low, logShapes.High, (double)j / across);
                Node node = new(logMedian, logShape, 0, i % cells == 0 || j % across == 0);
                nodes.Add(Measured(node));
            }
        }

        return [.. nodes.Where(node => double.IsFinite(node.Height))];
    }

    /// <summary>
    /// Moves a node along the median, by less than <paramref name="step"/>, to where the likelihood falls to a floor.
    /// </summary>
    public Node ToEdge(Node inside, double step, double floor)
    {
        for (int halving = 0; halving < 12; halving++)
        {
            step /= 2;
            Node next = Measured(inside with { LogMedian = inside.LogMedian + step });
            inside = next.Height >= floor ? next : inside;
        }

        return inside;
    }

    private Node Measured(Node node) => node with { Height = rows.Sum(row => row.Count * Term(node, row)) };

    private static double OneMinusExp(double hazard) =>
        hazard < 1e-6 ? hazard * (1 - hazard / 2) : 1 - Math.Exp(-hazard);

    private double Term(Node node, Observation row)
    {
        double atEntry = CumulativeHazard(node, row.Entry ?? 0);
        double atLower = CumulativeHazard(node, Math.Max(row.Lower, row.Entry ?? 0));
        return atEntry
            - atLower
            + row.Kind switch
            {
                ObservationKind.Failure => Math.Log(Hazard(node, row.Lower)),
                ObservationKind.RightCensored => 0,
                _ => Math.Log(OneMinusExp(CumulativeHazard(node, row.Upper) - atLower)),
            };
    }
}
