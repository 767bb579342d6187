namespace Hazardry;

/// <summary>Makes the likelihood-ratio tests of a regression, and calibrates them where failures are few.</summary>
internal sealed class RegressionTester(
    RegressionEstimator fitted,
    ResamplingOptions options,
    CancellationToken cancellation
)
{
    /// <summary>
    /// With this many failures for each parameter of the larger model, the chi-square is close enough.
    /// </summary>
    private const int AmpleFailures = 30;

    /// <summary>The most rows times terms for which resampling takes a moment.</summary>
    private const int MostCellsCalibrated = 3000;

    private const int UsualResamples = 999;

    private readonly RegressionLikelihood likelihood = fitted.Regression;
    private readonly Design design = fitted.Regression.Design;

    private ConditionScheme Scheme => field ??= new(design, options);

    private bool ShapeIsFree => likelihood.Formula.ShapeVaries || !likelihood.Held[likelihood.Locations];

    /// <param name="conditions">The tested conditions; none if there are too many.</param>
    public RegressionTests All(IReadOnlyList<TestedCondition> conditions)
    {
        (string, TestOutcome)[] covariates =
        [
            .. likelihood.Formula.Location.Variables.Select((variable, i) => (variable.Name, OfCovariate(i))),
        ];
        if (conditions.Count > 0)
            return new(covariates, OfCommonShape(conditions), OfRelation(conditions));

        TestOutcome tooMany = TestOutcome.None($"there are more than {RegressionFit.MostConditions} conditions");
        return new(covariates, tooMany, tooMany);
    }

    private static double Ratio(Estimator larger, Estimator smaller) =>
        2 * (larger.LogLikelihood - smaller.LogLikelihood);

    private TestOutcome OfCovariate(int variable)
    {
        int[] terms = [.. likelihood.Formula.Location.TermsWith(variable)];
        int freedom = terms.Count(term => !likelihood.Held[term]);
        if (freedom == 0 || terms.Any(term => likelihood.Held[term] && fitted.Parameters[term] != 0))
            return TestOutcome.None("its coefficient is fixed");

        Dictionary<string, double> known = new(fitted.KnownValues ?? []);
        foreach (int term in terms)
            known[likelihood.ParameterNames[term]] = 0;
        RegressionEstimator without = RegressionEstimator.Of(
            design,
            new() { Fixed = known, Threads = fitted.Options.Threads }
        );
        if (!without.Fit(design.Data.Store, cancellation))
            return TestOutcome.None("the model without it has no maximum");

        HypothesisTest plain = new(Ratio(fitted, without), freedom);
        return Calibrated(plain, likelihood.FreeParameters, without, refitter =>
        {
            RegressionEstimator with = (RegressionEstimator)fitted.ForResamples(drawnFrom: null);
            return () =>
                refitter.Record.TryFit(with, cancellation) ? new(Ratio(with, refitter.Estimator), freedom) : null;
        });
    }

    private TestOutcome OfCommonShape(IReadOnlyList<TestedCondition> conditions)
    {
        if (!ShapeIsFree)
        {
            return TestOutcome.None(
                likelihood.Formula.ShapeParameter is null ? "the family has no shape" : "the shape is fixed"
            );
        }

        LifeData[] cells = [.. conditions.Select(tested => tested.Data)];
        CensoringPlan?[] plans = ConditionScheme.PlansOf(conditions, options);
        return CommonShapeTest.Of(likelihood.Family, cells, plans, options, likelihood.Data.Threads, cancellation);
    }

    private TestOutcome OfRelation(IReadOnlyList<TestedCondition> conditions)
    {
        if (likelihood.Formula.ShapeVaries)
            return TestOutcome.None("the shape varies, so the models are not nested");

        RowStore[] cells = [.. conditions.Select(tested => tested.Data.Store)];
        int freedom = FreedomOfRelation(cells);
        if (freedom <= 0)
            return TestOutcome.None("too few conditions have failures to check it");
        if (AgainstCells(fitted, cells, NewCellFits()) is not { } plain)
            return TestOutcome.None("a location for each condition has no maximum");

        // Rows that are drawn apart do not come back as conditions.
        if (IsCalibrated(likelihood.FreeParameters + freedom) && Scheme.Cells[0].Scheme is null)
            return new(plain);

        return Calibrated(plain, likelihood.FreeParameters + freedom, fitted, refitter =>
        {
            CellFits fits = NewCellFits();
            return () => AgainstCells(refitter.Estimator, refitter.Cells, fits);
        });
    }

    private CellFits NewCellFits() =>
        new(likelihood.Family, ShapeIsFree || likelihood.Formula.ShapeParameter is null ? null : fitted.Parameters[^1]);

    /// <summary>A condition with no failures adds its supremum to the larger model, and no parameter.</summary>
    private int FreedomOfRelation(RowStore[] cells) =>
        cells.Count(cell => cell.FailedUnits > 0) + (ShapeIsFree ? 1 : 0) - likelihood.FreeParameters;

    private HypothesisTest? AgainstCells(Estimator regression, RowStore[] cells, CellFits fits)
    {
        int freedom = FreedomOfRelation(cells);
        double larger = freedom > 0 ? fits.Shared(cells, cancellation) : double.NaN;
        double smaller = regression.LogLikelihood + regression.Likelihood.Data.LogJacobian();
        return double.IsNaN(larger) ? null : new(2 * (larger - smaller), freedom);
    }

    private bool IsCalibrated(int parameters) =>
        design.Data.Store.FailedUnits < AmpleFailures * parameters
        && (long)design.Data.RowCount * likelihood.Dimension <= MostCellsCalibrated;

    /// <summary>Adds the share of tests drawn under the hypothesis whose chi-square p-value is as small.</summary>
    /// <param name="plain">The test on the data.</param>
    /// <param name="parameters">The number in the larger model.</param>
    /// <param name="smaller">The fit under the hypothesis.</param>
    /// <param name="newTest">
    /// Makes, for one thread's refitter, what tests its last resample; null if that cannot be done.
    /// </param>
    private TestOutcome Calibrated(
        HypothesisTest plain,
        int parameters,
        RegressionEstimator smaller,
        Func<ConditionRefitter, Func<HypothesisTest?>> newTest
    )
    {
        if (!IsCalibrated(parameters))
            return new(plain);

        ConditionScheme scheme = Scheme;
        int usable = 0;
        int asSmall = 0;
        int count = ResamplingScheme.Count(options, UsualResamples, UsualResamples, scheme.RowsEach);
        Workers.InBlocks(count, likelihood.Data.Threads, NewWorkspace, RunBlock, Collect, progress: null);
        double? calibrated = usable >= count / 4 ? (1.0 + asSmall) / (1 + usable) : null;
        return new(new(plain.Statistic, plain.DegreesOfFreedom, calibrated));

        Func<int, HypothesisTest?> NewWorkspace()
        {
            ConditionRefitter refitter = new(smaller, scheme, widens: false);
            Func<HypothesisTest?> test = newTest(refitter);
            return index => refitter.TryNext(options.Seed, index, cancellation) ? test() : null;
        }

        static HypothesisTest[] RunBlock(Func<int, HypothesisTest?> draw, int start, int end) =>
            [.. Enumerable.Range(start, end - start).Select(draw).OfType<HypothesisTest>()];

        void Collect(HypothesisTest[] tests)
        {
            usable += tests.Length;
            asSmall += tests.Count(test => test.PValue <= plain.PValue);
        }
    }
}
