namespace Hazardry.Reports;

/// <summary>A regression as readable blocks.</summary>
internal static class RegressBlocks
{
    public static IEnumerable<Block> All(RegressResult result)
    {
        if (!result.Fit.Converged)
            return [Overview(result), .. Conditions(result)];
        return
        [
            Overview(result),
            new Paragraph(string.Join(' ', new RegressFindings(result).All())),
            .. Tables(result),
        ];
    }

    /// <summary>The coefficients, life at each use, the tested conditions and the tests.</summary>
    public static IEnumerable<Block> Tables(RegressResult result) =>
        [
            Estimates(result, result.Coefficients) with
            {
                Title = "Coefficients",
            },
            .. result.Uses.Select(use =>
                Estimates(result, use.Findings) with
                {
                    Title = $"Life{RegressFindings.At(use.Condition)}",
                }
            ),
            .. Conditions(result),
            .. Tests(result),
        ];

    public static Facts Overview(RegressResult result)
    {
        RegressionFit fit = result.Fit;
        List<(string, string)> lines = result.Data.Facts();
        if (result.Intervals.Resampling.HasPlan)
            lines.Add(("Plan", Plans(result.Intervals.Resampling)));

        string method = $", by maximum likelihood ({Words.Of(fit.Method)}, {Show.Count(fit.Iterations, "iteration")})";
        lines.Add(("Model", fit.Kind.Name + (fit.Converged ? method : ": no estimate")));
        lines.AddRange(Terms(fit.Formula));
        if (fit.Converged)
            lines.AddRange(("Fit", Phrases.Criteria(fit)), ("Bounds", Bounds(result)));
        return new(lines);
    }

    /// <summary>What the location and the shape depend on.</summary>
    public static IEnumerable<(string, string)> Terms(Formula formula)
    {
        Variable[] variables = formula.Location.Variables;
        IEnumerable<string> products = formula.Location.Interactions.Select(pair =>
            $"{variables[pair.First].Name}*{variables[pair.Second].Name}"
        );
        if (variables.Length > 0)
            yield return ("Life on", string.Join(", ", variables.Select(Described).Concat(products)));
        if (formula.ShapeVaries)
            yield return ("Shape on", string.Join(", ", formula.Shape.Variables.Select(Described)));

        static string Described(Variable variable) =>
            $"{variable.Name} "
            + $"({(variable.IsFactor ? $"against {variable.Levels[variable.Baseline]}" : variable.Relation.Word())})";
    }

    public static string Bounds(RegressResult result) =>
        Phrases.Bounds(result.Intervals, result.Resamples, result.FailedResamples);

    public static IEnumerable<Block> Conditions(RegressResult result)
    {
        if (result.Fit.Conditions.Count < 2)
            return [];

        Finding[] factors = result.AccelerationFactors;
        string level = Figures.Level(result.Intervals.Level);
        bool hasLower = factors.Length > 0 && result.Intervals.Sides != IntervalSides.Upper;
        bool hasUpper = factors.Length > 0 && result.Intervals.Sides != IntervalSides.Lower;
        GridColumn<(int Index, TestedCondition Tested)>[] columns =
        [
            new("", row => row.Tested.Condition.ToString()),
            new("units", row => Show.Whole(row.Tested.Data.Units)),
            new("failed", row => Show.Whole(row.Tested.Data.Store.FailedUnits)),
            new("acceleration factor", row => Figures.Rounded(factors[row.Index].Value), factors.Length > 0),
            new($"{level} lower", row => Figures.Bound(factors[row.Index].Lower), hasLower),
            new($"{level} upper", row => Figures.Bound(factors[row.Index].Upper), hasUpper),
        ];
        string against = factors.Length > 0 ? $", against {factors[0].Quantity.Condition}" : "";
        return [Grid.Of(result.Fit.Conditions.Index(), columns) with { Title = $"Tested conditions{against}" }];
    }

    private static Grid Estimates(RegressResult result, Finding[] findings) =>
        FitBlocks.Estimates(findings, result.Intervals, result.Resamples > 0, finding =>
        {
            bool isFixed = finding.Quantity is { Condition: null, Name: { } name } && result.Fit.IsFixed(name);
            return FitBlocks.Label(finding, isFixed, result.Data.TimeUnit);
        });

    private static IEnumerable<Block> Tests(RegressResult result)
    {
        if (result.Tests is not { } tests || result.Fit.Formula.Variables.Length == 0)
            yield break;

        List<(string, string)> lines =
        [
            .. tests.CovariateOutcomes.Select(test =>
                ($"no effect of {Excerpt.Opening(test.Column, 30)}", Phrases.Test(test.Outcome))
            ),
        ];
        lines.Add(("one shape", Phrases.Test(tests.CommonShapeOutcome)));
        lines.Add(("the relation holds", Phrases.Test(tests.RelationOutcome)));
        yield return new Facts(lines, "Likelihood-ratio tests (a small p speaks against the statement)");
    }

    private static string Plans(ResamplingOptions resampling) =>
        resampling.ConditionPlans is { } plans
            ? $"by condition: {Figures.Shortened(string.Join("; ", plans))}"
            : $"{Figures.Shortened(resampling.Plan!.ToString())} at each condition";
}
