namespace Hazardry;

/// <summary>Fits a regression.</summary>
internal sealed class RegressionEstimator : Estimator
{
    /// <summary>Each parameter's known value, or NaN.</summary>
    private readonly double[] known;

    private readonly RegressionSearch search;
    private Func<RegressionVerdict, string>? explain;

    private RegressionEstimator(RegressionLikelihood likelihood, double[] known, FitOptions options)
        : base(likelihood, options)
    {
        Regression = likelihood;
        this.known = known;
        search = new(likelihood);
    }

    public RegressionLikelihood Regression { get; }

    public override string? OwnReason => explain?.Invoke(new(Regression));

    /// <exception cref="InvalidInputException">An option does not suit a regression.</exception>
    public static RegressionEstimator Of(Design design, FitOptions options)
    {
        if (options.Start is { Count: > 0 })
            throw new InvalidInputException("A regression finds its own starting values. Leave them out.");
        if (options.Covariance == CovarianceMethod.MissingInformation)
        {
            throw new InvalidInputException(
                "The missing-information covariance is not defined for a regression. Use the observed information."
            );
        }

        Formula formula = design.Formula;
        double[] known = new double[formula.ParameterNames.Length];
        Array.Fill(known, double.NaN);
        bool[] isKnown = new bool[formula.Dimension];
        isKnown[^1] = formula.ShapeParameter is null;
        foreach ((string name, double value) in options.Fixed ?? Enumerable.Empty<KeyValuePair<string, double>>())
        {
            int index = formula.IndexOf(name);
            if (index == formula.Location.Count && !formula.ShapeVaries)
                formula.Family.Checked(formula.Family.IndexOf(name), value);
            if (!double.IsFinite(value))
            {
                throw new InvalidInputException(
                    $"The coefficient '{name}' cannot be {Show.Exact(value)}. Give a finite number."
                );
            }

            known[index] = value;
            isKnown[index] = true;
        }
        return new(new(design, isKnown), known, options);
    }

    /// <summary>The fitted distribution for one value of each variable.</summary>
    public FamilyDistribution MemberAt(ReadOnlySpan<double> values)
    {
        (double m, double s) = Regression.WorkingAt(values, Point);
        return Regression.Formula.Member(Likelihood.Data.Axis, m, s, commonShape: Parameters[^1]);
    }

    protected override Obstacle Solve(ClimbMonitor monitor)
    {
        explain = null;
        known.CopyTo(Parameters, 0);
        if (Likelihood.Data.FailedUnits == 0)
            return Explained(Obstacle.NoFailures, _ => RegressionVerdict.OfNoFailures());

        Regression.Matrix.Load();
        double[] origin = new double[Point.Length];
        for (int i = 0; i < known.Length; i++)
            origin[i] = double.IsNaN(known[i]) ? 0 : Likelihood.LinkOf(i).Working(known[i]);

        Separation separation = new(Regression, origin);
        separation.Check();
        if (separation.Escape is { } direction)
            return Escaped(direction);

        // Cohorts that entered at different ages and were inspected at the same one still measure the scatter.
        bool collapses = separation.Collapses;
        bool mayBeCohorts = Likelihood.Data.Entries.Count > 0 && Likelihood.Data.Exact.Count == 0;
        if (collapses && !mayBeCohorts)
            return Explained(Obstacle.NoSpread, verdict => verdict.OfCollapse());

        if (Regression.Formula.ShapeVaries && separation.CollapsingLevel() is int row)
            return Collapsed(row);

        RegressionClimb best = search.Run(origin, TrustsFirstMaximum && !collapses, monitor.Cancellation);
        RivalHeight = search.RivalHeight;
        best.End.CopyTo(Point, 0);
        best.Hessian.CopyTo(Hessian, 0);
        Obstacle obstacle = Conclude(best.Ascent);
        if (!best.IsMaximum)
            return WhyNoMaximum(best, collapses);

        bool isRouteFree = Method == FitMethod.Newton && Options.MaxIterations is null && Trace is null;
        return isRouteFree || obstacle != Obstacle.None ? obstacle : TakeRequestedRoute(best, monitor);
    }

    /// <summary>Climbs again by the method that was asked for. It must end as high as the search did.</summary>
    private Obstacle TakeRequestedRoute(RegressionClimb best, ClimbMonitor monitor)
    {
        best.Seed.CopyTo(Point, 0);
        Ascent ascent;
        if (Method == FitMethod.Newton)
        {
            ascent = Newton.Maximise(
                Likelihood,
                Point,
                Hessian,
                Likelihood.Held,
                monitor,
                Options.MaxIterations ?? Newton.DefaultCap
            );
        }
        else
        {
            Em em = new(Likelihood, new RegressionEmStep(Regression), Likelihood.Held, Point.Length);
            ascent = em.Maximise(Point, Hessian, Method == FitMethod.Squarem, Options.MaxIterations, monitor);
        }

        bool arrived = Conclude(ascent) == Obstacle.None && !GlobalSearch.IsClearlyAbove(best.Height, ascent.Value);
        return arrived ? Obstacle.None : Obstacle.NotConverged;
    }

    private Obstacle Conclude(Ascent ascent)
    {
        LogLikelihood = ascent.Value;
        Iterations = ascent.Iterations;
        bool representable = Likelihood.TryName(Point, Parameters);

        // A fixed value is reported as given, not as it comes back from the working scale.
        for (int i = 0; i < known.Length; i++)
            Parameters[i] = double.IsNaN(known[i]) ? Parameters[i] : known[i];
        if (ascent.Ending != ClimbEnding.Converged || !Likelihood.TryCovariance(Point, Hessian, Covariance))
            return Obstacle.NotConverged;
        return representable ? Obstacle.None : Obstacle.OutOfRange;
    }

    private Obstacle WhyNoMaximum(RegressionClimb best, bool collapses)
    {
        if (collapses)
            return Explained(Obstacle.NoSpread, verdict => verdict.OfCollapse());
        if (best.Ascent.Ending == ClimbEnding.BadStart)
            return Obstacle.BadStart;

        // With the shape known and no late entry, the design has already shown that there is a maximum.
        bool mustHaveMaximum =
            Likelihood.Held[Regression.Locations]
            && !Regression.Formula.ShapeVaries
            && Likelihood.Data.Entries.Count == 0;
        return mustHaveMaximum
            ? Obstacle.NotConverged
            : Explained(Obstacle.Unbounded, verdict => verdict.OfDrift(Point));
    }

    private Obstacle Collapsed(int row) => Explained(Obstacle.NoSpread, verdict => verdict.OfUnsettledShape(row));

    private Obstacle Escaped(double[] direction) =>
        Explained(Obstacle.Unbounded, verdict => verdict.OfEscape(direction));

    /// <summary>The words wait until they are asked for, since resamples never need them.</summary>
    private Obstacle Explained(Obstacle obstacle, Func<RegressionVerdict, string> reason)
    {
        explain = reason;
        return obstacle;
    }
}
