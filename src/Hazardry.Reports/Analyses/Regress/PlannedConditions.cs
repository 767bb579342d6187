namespace Hazardry.Reports;

/// <summary>Completes or checks each condition of a regression by its plan.</summary>
internal static class PlannedConditions
{
    /// <summary>The data with every row in its place, followed by the survivors that the plans imply.</summary>
    /// <exception cref="InvalidInputException">A plan could not have produced its condition's rows.</exception>
    public static LifeData Complete(LifeData data, RegressionTerms terms, ResamplingOptions plans, long? units)
    {
        // The conditions are the same in every family.
        TestedCondition[]? conditions = TestedCondition.AllOf(
            new(Weibull.Definition, data, terms),
            ConditionScheme.MostConditions
        );
        CensoringPlan?[] planOf = ConditionScheme.PlansOf(conditions, plans);
        List<(Observation Row, int Source)> rows = [.. data.Rows.Select((row, index) => (row, index))];
        foreach ((TestedCondition tested, CensoringPlan? plan) in conditions!.Zip(planOf))
        {
            foreach ((int index, Observation row) in Apply(plan!, tested, units).Rows.Index())
            {
                if (index < tested.Rows.Count)
                    rows[tested.Rows[index]] = (row, tested.Rows[index]);
                else
                    rows.Add((row, tested.Rows[0]));
            }
        }
        return data.Rearranged(rows);
    }

    private static LifeData Apply(CensoringPlan plan, TestedCondition tested, long? units)
    {
        try
        {
            return plan.Apply(tested.Data, units).Data;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(
                $"At {tested.Condition}: {error.Detail}",
                error.Row is int row ? tested.Rows[row] : null
            );
        }
    }
}
