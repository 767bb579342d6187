namespace Hazardry;

/// <summary>
/// Running sums of two variables that give their covariance and its standard error. Keep the variables near zero.
/// </summary>
internal struct PairMoments
{
    private double count;
    private double x;
    private double y;
    private double xx;
    private double xy;
    private double yy;
    private double xxy;
    private double xyy;
    private double xxyy;

    public readonly double Covariance => count > 1 ? (xy - x * y / count) / (count - 1) : double.NaN;

    /// <summary>The standard error of the mean of (X − mean)(Y − mean).</summary>
    public readonly double CovarianceError
    {
        get
        {
            double a = x / count;
            double b = y / count;
            double product = xy / count - a * b;
            double square =
                (xxyy - 2 * b * xxy - 2 * a * xyy + b * b * xx + a * a * yy + 4 * a * b * xy) / count
                - 3 * a * a * b * b;
            return count > 1 ? Math.Sqrt(Math.Max(0, square - product * product) / (count - 1)) : double.NaN;
        }
    }

    public void Add(double a, double b)
    {
        double product = a * b;
        count = count + 1;
        x = x + a;
        y = y + b;
        xx = xx + a * a;
        xy = xy + product;
        yy = yy + b * b;
        xxy = xxy + product * a;
        xyy = xyy + product * b;
        xxyy = xxyy + product * product;
    }

    public void Merge(in PairMoments other)
    {
        count = count + other.count;
        x = x + other.x;
        y = y + other.y;
        xx = xx + other.xx;
        xy = xy + other.xy;
        yy = yy + other.yy;
        xxy = xxy + other.xxy;
        xyy = xyy + other.xyy;
        xxyy = xxyy + other.xxyy;
    }
}

/// <summary>
/// Running sums of a variable, taken from its first value so that a constant has exactly no variance.
/// </summary>
internal struct MeanMoments
{
    private double origin;
    private double sum;
    private double squares;

    public double Count { get; private set; }

    public readonly double Mean => origin + sum / Count;

    public readonly double MeanError =>
        Count > 1 ? Math.Sqrt(Math.Max(0, squares - sum * sum / Count) / (Count - 1) / Count) : double.NaN;

    public void Add(double value)
    {
        origin = Count++ == 0 ? value : origin;
        sum = sum + (value - origin);
        squares = squares + (value - origin) * (value - origin);
    }

    public void Merge(in MeanMoments other)
    {
        if (other.Count == 0)
            return;

        origin = Count == 0 ? other.origin : origin;
        double shift = other.origin - origin;
        (sum, squares) = (
            sum + other.sum + other.Count * shift,
            squares + other.squares + shift * (2 * other.sum + other.Count * shift)
        );
        Count += other.Count;
    }
}
