namespace Hazardry;

/// <summary>Running sums of two variables that give their covariance and its standard error. Keep the variables near zero.</summary>
internal struct PairMoments
{
    private double count,
        x,
        y,
        xx,
        xy,
        yy,
        xxy,
        xyy,
        xxyy;

    public readonly double Covariance => count > 1 ? (xy - x * y / count) / (count - 1) : double.NaN;

    /// <summary>The standard error of the mean of (X − mean)(Y − mean).</summary>
    public readonly double CovarianceError
    {
        get
        {
            double a = x / count,
                b = y / count,
                product = xy / count - a * b;
            double square =
                (xxyy - 2 * b * xxy - 2 * a * xyy + b * b * xx + a * a * yy + 4 * a * b * xy) / count
                - 3 * a * a * b * b;
            return count > 1 ? Math.Sqrt(Math.Max(0, square - product * product) / (count - 1)) : double.NaN;
        }
    }

    public void Add(double a, double b)
    {
        double product = a * b;
        (count, x, y, xx, xy, yy) = (count + 1, x + a, y + b, xx + a * a, xy + product, yy + b * b);
        (xxy, xyy, xxyy) = (xxy + product * a, xyy + product * b, xxyy + product * product);
    }

    public void Merge(in PairMoments other)
    {
        (count, x, y, xx, xy, yy) = (
            count + other.count,
            x + other.x,
            y + other.y,
            xx + other.xx,
            xy + other.xy,
            yy + other.yy
        );
        (xxy, xyy, xxyy) = (xxy + other.xxy, xyy + other.xyy, xxyy + other.xxyy);
    }
}

/// <summary>Running sums of a variable, taken from its first value so that a constant has exactly no variance.</summary>
internal struct MeanMoments
{
    private double origin,
        sum,
        squares;

    public double Count { get; private set; }

    public readonly double Mean => origin + sum / Count;

    public readonly double MeanError =>
        Count > 1 ? Math.Sqrt(Math.Max(0, squares - sum * sum / Count) / (Count - 1) / Count) : double.NaN;

    public void Add(double value)
    {
        origin = Count++ == 0 ? value : origin;
        (sum, squares) = (sum + (value - origin), squares + (value - origin) * (value - origin));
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
