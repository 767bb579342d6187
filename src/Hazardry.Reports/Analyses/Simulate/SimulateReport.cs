namespace Hazardry.Reports;

/// <summary>Studies as a report.</summary>
internal static class SimulateReport
{
    private const int MostParametersPlotted = 6;
    private const string BarName = "± 2 Monte Carlo errors";

    public static Report Of(SimulateResult result)
    {
        StudyResult first = result.Studies[0];
        int leading = LeadingRow(first);
        List<Plot> plots = [Coverage(result, leading, "coverage"), Error(result, leading)];
        IEnumerable<int> otherParameters = Enumerable.Range(0, first.Parameters.Count).Where(i => i != leading);
        foreach (int i in otherParameters.Take(MostParametersPlotted))
            plots.Add(Coverage(result, i, $"coverage-{first.Parameters[i].Quantity.Name}"));

        Block[] tables = [new Section("Results"), .. SimulateBlocks.All(result)];
        return new("Simulation study", [.. Findings(result, leading)], plots, tables, []);
    }

    /// <summary>
    /// The B10 life leads if it was studied, since that is what most tests are run for. Failing that, the first life
    /// quantity does, and failing that the first parameter.
    /// </summary>
    private static int LeadingRow(StudyResult study)
    {
        if (study.Quantities.Count == 0)
            return 0;

        int b10 = study.Quantities.ToList().FindIndex(row => row.Quantity == Quantity.Quantile(0.1));
        return study.Parameters.Count + Math.Max(0, b10);
    }

    /// <summary>Rows are numbered through the parameters and on through the life quantities.</summary>
    private static EstimatorSummary Row(StudyResult study, int index) =>
        index < study.Parameters.Count ? study.Parameters[index] : study.Quantities[index - study.Parameters.Count];

    private static string Label(SimulateResult result, StudyResult study) =>
        result.Studies.All(other => other.Units == study.Units)
            ? study.Plan.ToString()
            : $"n={study.Units} {study.Plan}";

    private static IEnumerable<string> Findings(SimulateResult result, int index)
    {
        Quantity quantity = Row(result.Studies[0], index).Quantity;
        StudyResult[] usable = [.. result.Studies.Where(study => double.IsFinite(Row(study, index).Coverage.Value))];
        string verb = result.Studies.Count == 1 ? "was" : "were each";
        yield return $"{Show.Count(result.Studies.Count, "plan")} {verb} "
            + $"run {Show.Count(result.Options.Replicates, "time")} on lifetimes from {result.Truth}.";
        if (usable.Length == 0)
            yield break;

        string lowest = Figures.Percent(usable.Min(study => Row(study, index).Coverage.Value));
        string highest = Figures.Percent(usable.Max(study => Row(study, index).Coverage.Value));
        string coverage = lowest == highest ? lowest : $"{lowest} to {highest}";
        yield return $"The {Figures.Level(result.Intervals.Level)} interval for the {quantity} "
            + $"held the truth in {coverage} of tests.";

        StudyResult best = usable.MinBy(study => Row(study, index).MeanSquaredError.Value)!;
        string opening = usable.Length > 1 ? $"The most accurate plan is {SimulateResult.Title(best)}. Its" : "The";
        yield return $"{opening} root mean squared error in the {quantity} is {ErrorOf(best)}, "
            + $"on a true value of {Figures.InProse(Row(best, index).True)}, "
            + $"after a mean duration of {Figures.InProse(best.MeanDuration.Value)}.";

        StudyResult quickest = usable.MinBy(study => study.MeanDuration.Value)!;
        if (quickest != best)
        {
            yield return $"The quickest is {SimulateResult.Title(quickest)}, "
                + $"with a mean duration of {Figures.InProse(quickest.MeanDuration.Value)} "
                + $"and an error of {ErrorOf(quickest)}.";
        }

        string ErrorOf(StudyResult study) => Figures.InProse(Math.Sqrt(Row(study, index).MeanSquaredError.Value));
    }

    private static Plot Coverage(SimulateResult result, int index, string name)
    {
        double nominal = 100 * result.Intervals.Level;
        RangeRow[] rows = Bars(result, study => Row(study, index).Coverage, share => 100 * share);
        double[] ends = [nominal - 1, nominal + 1, .. rows.SelectMany(row => new[] { row.Low, row.High })];
        Scale percents = Scale.Linear("Intervals that held the truth (%)", ends, padding: 0.05);
        string promise = $"promised {Figures.Level(result.Intervals.Level)}";
        Series guide = Series.Guide(promise, (nominal, -1), (nominal, rows.Length), Palette.Vermilion);
        Chart chart = RangePlot.Of(
            $"Coverage: {Row(result.Studies[0], index).Quantity}",
            percents,
            rows,
            BarName,
            guide
        );
        return chart.ToPlot(
            name,
            "A bar that lies left of the dashed line marks intervals that are too narrow under that plan."
        );
    }

    private static Plot Error(SimulateResult result, int index)
    {
        RangeRow[] rows = Bars(result, study => Row(study, index).MeanSquaredError, mse => Math.Sqrt(Math.Max(0, mse)));
        Scale errors = Scale.Linear("Root mean squared error", [0, .. rows.Select(row => row.High)], padding: 0.05);
        Chart chart = RangePlot.Of($"Error: {Row(result.Studies[0], index).Quantity}", errors, rows, BarName);
        return chart.ToPlot(
            "error",
            "The typical distance of the estimate from the truth, bias included. Shorter is better."
        );
    }

    /// <summary>One figure of each plan, with two Monte Carlo errors each way, on the scale that is shown.</summary>
    private static RangeRow[] Bars(
        SimulateResult result,
        Func<StudyResult, Simulated> figureOf,
        Func<double, double> shown
    )
    {
        return [.. result.Studies.Select(Bar)];

        RangeRow Bar(StudyResult study)
        {
            Simulated figure = figureOf(study);
            double reach = 2 * figure.StandardError;
            return new(
                Label(result, study),
                shown(figure.Value),
                shown(figure.Value - reach),
                shown(figure.Value + reach)
            );
        }
    }
}
