namespace Hazardry.Reports;

/// <summary>What a regression that converged has found, in plain sentences.</summary>
internal sealed class RegressFindings(RegressResult result)
{
    private const int MostLevelsTold = 4;

    private readonly Formula formula = result.Fit.Formula;

    /// <summary>
    /// Where the shape varies, each B-life changes in its own way, and only one parameter in this way.
    /// </summary>
    private string Life =>
        formula.ShapeVaries ? $"The {(result.Fit.Family.IsPositive ? "scale" : "location")} of life" : "Life";

    /// <summary>What follows "life" to say where: nothing if there are no covariates.</summary>
    public static string At(Condition condition) => condition.Values.Count == 0 ? "" : $" at {condition}";

    /// <summary>The B10 life if it was asked for, and otherwise the first B-life; null if there is none.</summary>
    public static Finding? LeadingLife(UseFindings use) =>
        use
            .Findings.Where(finding => finding.Quantity.Kind == QuantityKind.Quantile)
            .OrderBy(finding => finding.Quantity.Argument != 0.1)
            .FirstOrDefault();

    public IEnumerable<string> All() =>
        result
            .Uses.SelectMany(OfUse)
            .Concat(formula.Location.Variables.SelectMany((_, variable) => OfVariable(variable)));

    private static string Number(double value) => Figures.InProse(value, 3);

    private IEnumerable<string> OfUse(UseFindings use)
    {
        if (LeadingLife(use) is not { } life)
            yield break;

        string unit = result.Data.TimeUnit is { } name ? $" {name}" : "";
        yield return $"The {life.Quantity}{At(use.Condition)} is "
            + $"{Number(life.Value)}{unit}{Range(life, value => value)}.";
    }

    private IEnumerable<string> OfVariable(int index)
    {
        Variable variable = formula.Location.Variables[index];
        int[] terms = [.. formula.Location.TermsWith(index)];
        if (terms.Length > variable.TermCount)
        {
            return
            [
                $"The effect of {variable.Name} is not the same everywhere, so its coefficient cannot be read alone.",
            ];
        }

        Finding[] coefficients = Array.ConvertAll(terms, term => result.Findings[term]);
        if (variable.IsFactor)
        {
            return OfFactor(variable, coefficients);
        }

        if (!result.Fit.Family.IsPositive)
            return [OverTestedRange(variable, coefficients[0])];
        if (variable.Relation.IsArrhenius())
            return OfTemperature(index, coefficients[0]);
        return
        [
            variable.Relation == Relation.Log
                ? OfPowerLaw(variable, coefficients[0])
                : OverTestedRange(variable, coefficients[0]),
        ];
    }

    /// <summary>The levels that differ most from the baseline.</summary>
    private IEnumerable<string> OfFactor(Variable factor, Finding[] coefficients)
    {
        IEnumerable<int> furthest = Enumerable
            .Range(0, coefficients.Length)
            .OrderByDescending(term => Math.Abs(coefficients[term].Value));
        foreach (int term in furthest.Take(MostLevelsTold))
            yield return OfLevel(factor, term, coefficients[term]);
        if (coefficients.Length > MostLevelsTold)
            yield return $"The other levels of {factor.Name} differ less.";
    }

    private string OfLevel(Variable factor, int term, Finding coefficient) =>
        $"{Life} at {factor.TermName(term)} is {Change(coefficient, 1)} that at {factor.Levels[factor.Baseline]}.";

    private string OverTestedRange(Variable variable, Finding coefficient)
    {
        double step = variable.Relation.Apply(variable.Highest) - variable.Relation.Apply(variable.Lowest);
        if (step == 0)
            return $"The coefficient of {variable.Name} is taken as {Number(coefficient.Value)}.";
        return $"{Life} at {variable.Name}={Show.Exact(variable.Highest)} is {Change(coefficient, step)} that at "
            + $"{Show.Exact(variable.Lowest)}.";
    }

    private string OfPowerLaw(Variable variable, Finding power)
    {
        string doubling =
            $"{(power.Value < 0 ? "divides" : "multiplies")} it by {Number(Math.Pow(2, Math.Abs(power.Value)))}";
        return $"{Life} goes as {variable.Name} to the power {Number(power.Value)}{Range(power, value => value)}: "
            + $"twice as much {doubling}.";
    }

    private IEnumerable<string> OfTemperature(int index, Finding energy)
    {
        Variable variable = formula.Variables[index];
        string whose = formula.Variables.Any(other => other.Relation.IsArrhenius() && other.Name != variable.Name)
            ? $" for {variable.Name}"
            : "";
        string known = double.IsNaN(energy.StandardError) ? ", as given" : Range(energy, value => value, digits: 2);
        yield return $"The activation energy{whose} is {Figures.Rounded(energy.Value, 2)} eV{known}.";

        double near = result.Uses.Length > 0 ? formula.ValuesAt(result.Uses[0].Condition)[index] : variable.Lowest;
        double halved = variable.Relation.Apply(near) - Lanes.Ln2 / Math.Abs(energy.Value);
        string degrees = variable.Relation.Degrees();
        if (halved > 0)
        {
            string rise = Figures.Rounded(variable.Relation.Invert(halved) - near, 2);
            yield return $"{Life} {(energy.Value > 0 ? "halves" : "doubles")} for each {rise} {degrees} near "
                + $"{Show.Brief(near)} {degrees}.";
        }
    }

    /// <summary>The change of life for a step of x, as the words between "is" and "that at".</summary>
    private string Change(Finding coefficient, double step)
    {
        if (result.Fit.Family.IsPositive)
        {
            string ratios = Range(coefficient, value => Math.Exp(value * step), isReversed: step < 0);
            return $"{Number(Math.Exp(coefficient.Value * step))} times{ratios}";
        }

        bool isLess = coefficient.Value * step < 0;
        double scale = isLess ? -step : step;
        string amounts = Range(coefficient, value => value * scale, isReversed: scale < 0);
        return $"{Number(coefficient.Value * scale)}{amounts} {(isLess ? "less" : "more")} than";
    }

    /// <summary>The bounds in brackets, through a monotone function.</summary>
    private static string Range(Finding finding, Func<double, double> shown, int digits = 3, bool isReversed = false)
    {
        double lower = isReversed ? finding.Upper : finding.Lower;
        double upper = isReversed ? finding.Lower : finding.Upper;
        return (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (true, true) => $" ({Figures.InProse(shown(lower), digits)} to {Figures.InProse(shown(upper), digits)})",
            (true, false) => $" (at least {Figures.InProse(shown(lower), digits)})",
            (false, true) => $" (at most {Figures.InProse(shown(upper), digits)})",
            _ => "",
        };
    }
}
