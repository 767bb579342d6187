namespace Hazardry;

/// <summary>The best progressive plans that a search found.</summary>
public sealed class RemovalSearch
{
    internal RemovalSearch(IReadOnlyList<PlanForecast> best, PlanForecast typeII, bool isExhaustive, long evaluated)
    {
        Best = best;
        TypeII = typeII;
        IsExhaustive = isExhaustive;
        PlansEvaluated = evaluated;
    }

    /// <summary>Up to five plans, best first; none if even Type-II overruns the limit on duration.</summary>
    public IReadOnlyList<PlanForecast> Best { get; }

    /// <summary>The plan that removes every survivor at the last failure, which is the quickest.</summary>
    public PlanForecast TypeII { get; }

    /// <summary>Whether every plan was tried. If not, the search was local, and a better plan may exist.</summary>
    public bool IsExhaustive { get; }

    /// <summary>The number of plans evaluated.</summary>
    public long PlansEvaluated { get; }
}
