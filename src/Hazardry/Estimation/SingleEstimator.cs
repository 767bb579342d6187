namespace Hazardry;

/// <summary>Fits one member of a family.</summary>
internal sealed class SingleEstimator : Estimator
{
    /// <summary>Named values from the options, NaN where none was given.</summary>
    private readonly double[]? known,
        start;

    private Em? em;

    public SingleEstimator(Family family, FitOptions options)
        : base(new SingleModel(family, new()), options)
    {
        (known, start) = (ByIndex(family, options.Fixed), ByIndex(family, options.Start));
        Held held = family.Parameters.Length == 1 ? default(Held).And(1) : default;
        for (int i = 0; i < known?.Length; i++)
        {
            if (!double.IsNaN(known[i]) && start is not null && !double.IsNaN(start[i]))
            {
                throw new InvalidInputException(
                    $"The {family.ParameterNames[i]} is both fixed and given a starting value. Choose one."
                );
            }

            held = double.IsNaN(known[i]) ? held : held.And(Model.SlotOf(i));
        }

        Model.Held = held;
    }

    protected override Obstacle Solve(Watch watch)
    {
        (Point[0], Point[1]) = (double.NaN, Parameters.Length == 1 ? 0 : double.NaN);
        Place(known);
        known?.CopyTo(Parameters, 0);
        Obstacle structural = Existence.Check(Model.Sample, !Model.Held[0], !Model.Held[1]);
        if (structural != Obstacle.None)
            return structural;

        Place(start);
        Obstacle obstacle = Climb(Method, Options.MaxIterations, watch);
        if (obstacle == Obstacle.None || (Method == FitMethod.Newton && start is null && Options.MaxIterations is null))
            return obstacle;

        // Newton from the library's own start shows whether the data is at fault, or only the given start or method.
        (int iterations, double[] end) = (Iterations, [.. Point]);
        for (int i = 0; i < 2; i++)
            Point[i] = Model.Held[i] ? Point[i] : double.NaN;
        if (Options is { Method: FitMethod.Auto, MaxIterations: null })
        {
            Trace?.Clear();
            return Climb(FitMethod.Newton, null, watch);
        }

        Obstacle verdict = Climb(FitMethod.Newton, null, watch with { Trace = null });
        if (verdict != Obstacle.None)
            return verdict;

        Iterations = iterations;
        Model.TryName(end, Parameters);
        return obstacle == Obstacle.BadStart ? obstacle : Obstacle.NotConverged;
    }

    private static double[]? ByIndex(Family family, IReadOnlyDictionary<string, double>? named)
    {
        if (named is null || named.Count == 0)
            return null;

        double[] values = new double[family.Parameters.Length];
        Array.Fill(values, double.NaN);
        foreach ((string name, double value) in named)
        {
            int index = family.IndexOf(name);
            values[index] = family.Checked(index, value);
        }

        return values;
    }

    private void Place(double[]? named)
    {
        for (int i = 0; i < named?.Length; i++)
        {
            if (!double.IsNaN(named[i]))
                Point[Model.SlotOf(i)] = Model.LinkOf(i).Working(named[i]);
        }
    }

    private Obstacle Climb(FitMethod method, int? cap, Watch watch)
    {
        bool shapeGuessedAlone = double.IsNaN(Point[1]) && !double.IsNaN(Point[0]);
        StartingValues.Complete(Model.Sample, Model.Law, Point);
        if (shapeGuessedAlone)
            SuitShapeToLocation();

        Ascent ascent;
        if (method == FitMethod.Newton)
        {
            ascent = Newton.Maximise(Model, Point, Hessian, Model.Held, watch, cap ?? Newton.DefaultCap);
        }
        else
        {
            em ??= new(Model, new LifetimeEmStep(Model.Sample, Model.Law, Model.Held), Model.Held, 2);
            ascent = em.Maximise(Point, Hessian, method == FitMethod.Squarem, cap, watch);
        }

        (LogLikelihood, Iterations) = (ascent.Value, ascent.Iterations);
        bool representable = Model.TryName(Point, Parameters);

        // A fixed value is reported as given, not as it comes back from the working scale.
        for (int i = 0; i < known?.Length; i++)
            Parameters[i] = double.IsNaN(known[i]) ? Parameters[i] : known[i];
        return ascent.Ending switch
        {
            Ending.BadStart => Obstacle.BadStart,
            Ending.Converged when Model.TryCovariance(Point, Hessian, Covariance) => representable
                ? Obstacle.None
                : Obstacle.OutOfRange,
            _ when Math.Abs(Point[1]) > 500 => Obstacle.OutOfRange,
            Ending.Converged or Ending.Drifting => Obstacle.Unbounded,
            _ => representable ? Obstacle.NotConverged : Obstacle.OutOfRange,
        };
    }

    /// <summary>The shape that suits the data's own location can be hopeless at a given one, so take the best of a coarse scan.</summary>
    private void SuitShapeToLocation()
    {
        double guess = Point[1],
            best = double.NegativeInfinity;
        for (int offset = -16; offset <= 16; offset++)
        {
            double value = Model.Sample.LogLikelihood(Model.Law, Point[0], guess + offset).Value;
            if (double.IsFinite(value) && value > best + 1e-3)
                (best, Point[1]) = (value, guess + offset);
        }
    }
}
