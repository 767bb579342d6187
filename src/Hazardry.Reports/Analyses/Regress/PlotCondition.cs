namespace Hazardry.Reports;

/// <summary>A setting of every covariate, at which a plot draws the model.</summary>
internal sealed class PlotCondition
{
    private readonly RegressionFit fit;
    private readonly double[] values;

    private PlotCondition(RegressionFit fit, double[] values)
    {
        this.fit = fit;
        this.values = values;
    }

    public Condition Condition => field ??= new(Covariates(fit).Select(Pair));

    /// <summary>The fitted distribution; null if it is beyond the range of numbers.</summary>
    public FamilyDistribution? Member => field ??= MemberIfAny();

    /// <summary>One variable for each column, though a column may serve both the location and the shape.</summary>
    public static IEnumerable<Variable> Covariates(RegressionFit fit) =>
        fit.Formula.Variables.DistinctBy(variable => variable.Name);

    public static PlotCondition At(RegressionFit fit, Condition condition) => new(fit, fit.Formula.ValuesAt(condition));

    public static PlotCondition OfRow(RegressionFit fit, int row) => new(fit, fit.Design.ValuesAt(row));

    /// <summary>Each factor at its baseline, and each number at the middle one of these rows.</summary>
    public static PlotCondition Typical(RegressionFit fit, SampledRow[] rows)
    {
        PlotCondition typical = OfRow(fit, 0);
        foreach (Variable variable in Covariates(fit))
        {
            double[] column = fit.Design.Values[typical.PlaceOf(variable)];
            double middle = rows.Select(row => column[row.Index]).Order().ElementAt(rows.Length / 2);
            typical = typical.With(variable, variable.IsFactor ? variable.Baseline : middle) ?? typical;
        }
        return typical;
    }

    public double ValueOf(Variable variable) => values[PlaceOf(variable)];

    /// <summary>The same but for one column; null if the model cannot take that value.</summary>
    public PlotCondition? With(Variable variable, double value)
    {
        string text = TextOf(variable, value);
        try
        {
            Variable[] all = fit.Formula.Variables;
            return new(
                fit,
                [.. all.Select((other, i) => other.Name == variable.Name ? other.ValueOf(text) : values[i])]
            );
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The values of the other columns in words; empty if there are none.</summary>
    public string Besides(Variable variable) =>
        new Condition(Covariates(fit).Where(other => other.Name != variable.Name).Select(Pair)).ToString();

    public double Life(double fraction) => Member?.Quantile(fraction) ?? double.NaN;

    /// <summary>
    /// A row that was tested here, as if at another setting: each age goes to the one with the same fraction failed.
    /// Null if that is beyond the range of numbers.
    /// </summary>
    public Observation? Move(Observation row, PlotCondition target)
    {
        if (values.SequenceEqual(target.values))
            return row;
        if (Member is not { } from || target.Member is not { } to)
            return null;

        double lower = Moved(row.Lower);
        double upper = Moved(row.Upper);
        bool hasOverflowed =
            double.IsFinite(lower) != double.IsFinite(row.Lower)
            || double.IsFinite(upper) != double.IsFinite(row.Upper);
        if (hasOverflowed)
            return null;

        // Rounding must not put ages that are close out of order.
        double? entry = row.Entry is double age ? Math.Min(Moved(age), double.IsFinite(lower) ? lower : upper) : null;
        return new(lower, Math.Max(lower, upper), row.Count, entry is double.NegativeInfinity ? null : entry);

        double Moved(double time)
        {
            if (!double.IsFinite(time) || (from.IsPositive && time <= 0))
                return time;

            Tail smaller = from.Cdf(time) < 0.5 ? Tail.Lower : Tail.Upper;
            return to.TimeAt(from.LogTail(time, smaller), smaller);
        }
    }

    private static string TextOf(Variable variable, double value) =>
        variable.IsFactor ? variable.Levels[(int)value] : Show.Exact(value);

    private KeyValuePair<string, string> Pair(Variable variable) =>
        new(variable.Name, TextOf(variable, ValueOf(variable)));

    private int PlaceOf(Variable variable) => Array.IndexOf(fit.Formula.Variables, variable);

    private FamilyDistribution? MemberIfAny()
    {
        try
        {
            return fit.MemberAt(values);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
