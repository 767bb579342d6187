namespace Hazardry;

/// <summary>
/// Draws tests like a regression's: each condition under its plan, or else as it was censored. Where conditions are
/// too small to show that, as with a measured covariate, each row is drawn with the censoring of the whole data.
/// </summary>
internal sealed class ConditionScheme : IResamplingScheme
{
    /// <summary>The most conditions that are drawn as tests of their own, and so can have a plan.</summary>
    public const int MostConditions = 1000;

    /// <summary>Conditions with fewer units than this, on average, do not show their own censoring.</summary>
    private const int FewestUnitsEach = 3;

    private const int MostRowsDrawnApart = 200_000;

    private readonly List<Cell> cells = [];

    /// <exception cref="InvalidInputException">The plans could not have produced the data.</exception>
    public ConditionScheme(Design design, ResamplingOptions options)
    {
        bool positive = design.Formula.Family.IsPositive;
        TestedCondition[]? conditions = TestedCondition.AllOf(design, MostConditions);
        CensoringPlan?[] plans = PlansOf(conditions, options);

        if (conditions is not null && (options.HasPlan || design.Data.Units >= FewestUnitsEach * conditions.Length))
            AddConditions(conditions, plans, positive);
        else
            AddRows(design.Data, positive);

        RowsEach = (design.Data.RowCount + (double)design.Data.Failures) * design.Formula.Dimension / 2;
    }

    public double RowsEach { get; }

    public bool GuaranteesFailures => cells.TrueForAll(cell => cell.Scheme?.GuaranteesFailures == true);

    /// <summary>The parts of the test that are drawn apart: conditions in their order, or else rows.</summary>
    public IReadOnlyList<Cell> Cells => cells;

    public bool DrawsWholeConditions => cells[0].Scheme is not null;

    /// <summary>The plan of each condition, or null for none.</summary>
    /// <exception cref="InvalidInputException">There are plans, and not one for each condition.</exception>
    public static CensoringPlan?[] PlansOf(IReadOnlyList<TestedCondition>? conditions, ResamplingOptions options)
    {
        if (conditions is null && options.HasPlan)
        {
            throw new InvalidInputException(
                $"A plan says how each condition was run, and there are more than "
                    + $"{Show.Count(MostConditions, "condition")}, the limit. Leave it out."
            );
        }

        if (options.ConditionPlans is not { } plans)
            return [.. Enumerable.Repeat(options.Plan, conditions?.Count ?? 0)];
        if (plans.Count == conditions!.Count)
            return [.. plans];
        throw new InvalidInputException(
            $"There are {Show.Count(plans.Count, "plan")} and {Show.Count(conditions.Count, "condition")}. "
                + $"Give one plan for all, "
                + $"or one for each in this order: "
                + $"{Excerpt.Opening(string.Join("; ", conditions.Select(tested => tested.Condition)), 300)}."
        );
    }

    public Estimator? FitAsIntervals(Estimator original, CancellationToken cancellation)
    {
        if (cells.TrueForAll(cell => cell.Scheme?.Rounding is null))
            return null;

        ConditionRecord record = new();
        RowStore widened = new();
        foreach (Cell cell in cells)
        {
            RowStore rows = cell.Scheme!.Rows;
            record.Add(cell.Scheme.Rounding?.TryWiden(rows, widened) == true ? widened : rows, cell.Row);
        }

        Estimator refitted = original.Likelihood.Kind.NewEstimator(
            new() { Fixed = original.KnownValues, Threads = original.Options.Threads }
        );
        return record.TryFit((RegressionEstimator)refitted, cancellation) ? refitted : null;
    }

    public IRefitter NewRefitter(Estimator original, bool widens) =>
        new ConditionRefitter((RegressionEstimator)original, this, widens);

    private void AddConditions(TestedCondition[] conditions, CensoringPlan?[] plans, bool positive)
    {
        foreach ((TestedCondition tested, CensoringPlan? plan) in conditions.Zip(plans))
        {
            if (IdleRows.Units(tested.Data.Store, positive) == tested.Data.Units)
                continue;
            ResamplingScheme scheme = new(tested.Data, plan, positive);
            cells.Add(new(tested.Rows[0], life => scheme.Sampler(life), scheme));
        }
    }

    private void AddRows(LifeData data, bool positive)
    {
        if (data.RowCount > MostRowsDrawnApart || data.Store.FailedUnits > CensoringPlan.MaxDrawnUnits)
        {
            throw new InvalidInputException(
                $"Resampling draws each row apart, "
                    + $"and there are more than {Show.Count(MostRowsDrawnApart, "row")} or too many failures. "
                    + "With so many, the large-sample results are exact enough."
            );
        }

        (int Index, Observation Row)[] informative =
        [
            .. data.Rows.Index().Where(row => !IdleRows.IsIdle(row.Item, positive)),
        ];
        CensoringPattern pattern = new(LifeData.FromRows(informative.Select(row => row.Row)).Store);
        foreach (((int index, _), Observation row) in informative.Zip(pattern.Rows))
            cells.Add(new(index, life => new PatternSampler(pattern, life, [row]), Scheme: null));
    }

    /// <summary>A part of the test with one distribution.</summary>
    /// <param name="Row">A row of the data with its covariates.</param>
    /// <param name="NewSampler">Makes its sampler, given its distribution.</param>
    /// <param name="Scheme">How it was observed, if it is a whole condition.</param>
    public sealed record Cell(int Row, Func<Distribution, TestSampler> NewSampler, ResamplingScheme? Scheme);
}
