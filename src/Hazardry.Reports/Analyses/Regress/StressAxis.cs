namespace Hazardry.Reports;

/// <summary>
/// The axis of a numeric covariate. Its values are the relation's x, and its ticks the file's numbers.
/// </summary>
internal static class StressAxis
{
    /// <summary>An axis that covers the stresses, rising to the right.</summary>
    public static Scale Of(Variable variable, double[] stresses)
    {
        Relation relation = variable.Relation;
        Scale own = OwnUnits(relation, stresses);
        (double, string)[] ticks =
        [
            .. own
                .Ticks.Where(tick => relation.Allows(tick.Value))
                .Select(tick => (relation.Apply(tick.Value), tick.Text)),
        ];

        double least = stresses.Min(stress => relation.Apply(stress));
        double most = stresses.Max(stress => relation.Apply(stress));
        double room = 0.06 * (most - least);
        Scale axis = new(Label(variable), x => x, least - room, most + room, ticks);
        bool fallsWithStress = relation.IsArrhenius() || relation == Relation.Reciprocal;
        return fallsWithStress ? axis with { Min = axis.Max, Max = axis.Min } : axis;
    }

    private static Scale OwnUnits(Relation relation, double[] stresses) =>
        relation is Relation.Log or Relation.Reciprocal && stresses.Min() > 0
            ? Scale.Log("", stresses)
            : Scale.Linear("", stresses, padding: 0.06);

    private static string Label(Variable variable) =>
        variable.Relation switch
        {
            Relation.Linear => variable.Name,
            Relation.Log => $"{variable.Name}, on a log scale",
            Relation.Reciprocal => $"{variable.Name}, on a reciprocal scale",
            Relation.Sqrt => $"{variable.Name}, on a square-root scale",
            _ => $"{variable.Name}, on an Arrhenius scale",
        };
}
