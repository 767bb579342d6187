namespace Hazardry;

/// <summary>Maximises a model's likelihood and holds the result. Simulations reuse one, so that a replicate allocates nothing.</summary>
internal abstract class Estimator
{
    /// <summary>Information this small beside the largest, in ordinary moves of the parameters, is rounding error.</summary>
    private const double FlatCurvature = 1e-13;

    protected Estimator(Model model, FitOptions options)
    {
        if (!Enum.IsDefined(options.Method) || !Enum.IsDefined(options.Covariance))
            throw new InvalidInputException("The method or the covariance is not a member of its enum.");

        (Model, Options) = (model, options);
        model.Sample.Threads = Workers.Threads(options.Threads);
        int n = model.Dimension;
        (Point, Hessian, Covariance, Parameters) = (new double[n], new double[n * n], new double[n * n], new double[model.ParameterNames.Count]);
        Trace = options.Trace ? [] : null;
    }

    public Model Model { get; }

    public FitOptions Options { get; }

    /// <summary>The working parameters where the optimiser ended.</summary>
    public double[] Point { get; }

    /// <summary>The named parameters there.</summary>
    public double[] Parameters { get; }

    public double[] Hessian { get; }

    /// <summary>The inverse of the observed information, in working parameters.</summary>
    public double[] Covariance { get; }

    /// <summary>The log-likelihood of the positions on the axis.</summary>
    public double LogLikelihood { get; protected set; }

    public int Iterations { get; protected set; }

    public Obstacle Obstacle { get; protected set; }

    public List<(double[] Point, double Value)>? Trace { get; }

    /// <summary>The method that does the work; never <see cref="FitMethod.Auto"/>.</summary>
    public FitMethod Method => Options.Method == FitMethod.Auto ? FitMethod.Newton : Options.Method;

    /// <summary>Fits the rows; true if a maximum was found.</summary>
    /// <exception cref="InvalidInputException">A row is impossible for the family.</exception>
    public bool Fit(RowStore rows, CancellationToken cancellation = default)
    {
        Model.Sample.Load(rows, Model.Family);
        Trace?.Clear();
        (LogLikelihood, Iterations) = (double.NaN, 0);
        Obstacle = Solve(new(Trace, cancellation));
        return Obstacle == Obstacle.None;
    }

    protected abstract Obstacle Solve(Watch watch);

    /// <summary>Inverts the observed information; false if the likelihood is flat in some direction, to within rounding.</summary>
    protected bool TryCovariance()
    {
        int n = Model.Dimension;
        if (!Model.Held.TryInvert(Hessian, n, -1, Covariance))
            return false;

        Span<double> units = stackalloc double[n];
        Model.Units(Point, units);
        double largestVariance = 0, largestCurvature = 1;
        for (int i = 0; i < n; i++)
        {
            largestVariance = Math.Max(largestVariance, Covariance[i * n + i] / (units[i] * units[i]));
            largestCurvature = Math.Max(largestCurvature, Model.Held[i] ? 0 : -Hessian[i * n + i] * units[i] * units[i]);
        }

        return largestVariance * largestCurvature * FlatCurvature < 1;
    }
}
