namespace Hazardry;

/// <summary>Plans the next test, for an assumed life distribution.</summary>
public static class Planner
{
    /// <summary>What a plan will cost and deliver.</summary>
    /// <exception cref="InvalidInputException">The units do not suit the plan.</exception>
    public static PlanForecast Forecast(FamilyDistribution life, CensoringPlan plan, long? units = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return new(life, plan, plan.UnitsToRun(life, units));
    }

    /// <summary>
    /// The progressive removals that make a criterion smallest, optionally within a limit on the expected duration.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The failures are not from 1 to the units, or the units are above 100,000.
    /// </exception>
    public static RemovalSearch BestRemovals(
        FamilyDistribution life,
        int units,
        int failures,
        PlanCriterion criterion,
        double? maxDuration = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(criterion);
        if (failures < 1 || failures > Math.Min(units, CensoringPlan.MaxLength))
        {
            throw new InvalidInputException(
                $"A test of {Show.Count(units, "unit")} cannot run to {Show.Count(failures, "failure")}. "
                    + "Give from 1 to the number of units, and at most 100,000."
            );
        }

        int[] allAtLast = [.. new int[failures - 1], units - failures];
        PlanForecast typeII = Forecast(life, CensoringPlan.Progressive(allAtLast));
        RemovalOptimiser optimiser = new(
            life,
            units,
            failures,
            criterion,
            maxDuration ?? double.PositiveInfinity,
            cancellation
        );
        if (optimiser.CanTryEveryPlan)
            optimiser.TryEveryPlan();
        else
            optimiser.SearchLocally();
        return new(
            [.. optimiser.Best.Select(removals => Forecast(life, CensoringPlan.Progressive(removals)))],
            typeII,
            optimiser.CanTryEveryPlan,
            optimiser.Evaluated
        );
    }

    /// <summary>
    /// The test with the fewest units whose <see cref="PlanForecast.Precision"/> for a B-life is within
    /// <paramref name="factor"/>. If no number up to 50 million reaches that, as when the plan caps the failures, it is
    /// the test that comes closest.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The plan fixes its own units, the factor is not above 1, or the B-life is not above zero.
    /// </exception>
    public static (PlanForecast Test, bool Reached) FewestUnits(
        FamilyDistribution life,
        CensoringPlan plan,
        double probability,
        double factor,
        double level = 0.95,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        if (plan.Units is not null)
        {
            throw new InvalidInputException(
                $"The plan {plan} fixes its own number of units. "
                    + $"Choose a plan that does not, such as type2:r={plan.Removals!.Count}."
            );
        }

        if (!(factor > 1))
        {
            throw new InvalidInputException(
                $"The precision {Show.Exact(factor)} is not a factor above 1. For bounds within 50% give 1.5."
            );
        }

        ArgumentNullException.ThrowIfNull(life);
        double value = life.Quantile(probability);
        if (value <= 0)
        {
            throw new InvalidInputException(
                $"The {Quantity.Quantile(probability)} of this model is {Show.Brief(value)}, "
                    + "and only a life above zero can be known within a factor. "
                    + "Choose a later B-life, or compare numbers of units."
            );
        }

        // More units are not always better: with the failures capped, they push the data away from a late B-life.
        List<long> sizes = [Math.Max(plan.FewestUnits, life.Parameters.Count)];
        Dictionary<long, double> known = [];
        while (PrecisionOf(sizes[^1]) > factor && sizes[^1] < CensoringPlan.MaxDrawnUnits)
            sizes.Add(Math.Min(CensoringPlan.MaxDrawnUnits, sizes[^1] + 1 + sizes[^1] / 4));

        int at = sizes.IndexOf(sizes.MinBy(PrecisionOf));
        long before = sizes[Math.Max(0, at - 1)];
        long after = sizes[Math.Min(sizes.Count - 1, at + 1)];
        long best = Reaches(sizes[at]) ? sizes[at] : FirstWhere(before, after, StopsImproving);
        bool reached = Reaches(best);
        long fewest = reached ? FirstWhere(before, best, Reaches) : best;
        return (Forecast(life, plan, fewest), reached);

        bool Reaches(long units) => PrecisionOf(units) <= factor;

        bool StopsImproving(long units) => PrecisionOf(units + 1) >= PrecisionOf(units);

        double PrecisionOf(long units)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!known.TryGetValue(units, out double precision))
            {
                precision = Forecast(life, plan, units).Precision(probability, level);
                known[units] = precision;
            }

            return precision;
        }
    }

    /// <summary>
    /// The first number from <paramref name="low"/> at which a condition that stays true becomes true;
    /// <paramref name="high"/> if none before it.
    /// </summary>
    internal static long FirstWhere(long low, long high, Func<long, bool> holds)
    {
        while (low < high)
        {
            long middle = low + (high - low) / 2;
            if (holds(middle))
                high = middle;
            else
                low = middle + 1;
        }

        return low;
    }
}
