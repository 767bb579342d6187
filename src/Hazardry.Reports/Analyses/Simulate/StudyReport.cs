namespace Hazardry.Reports;

/// <summary>A study as a report.</summary>
internal static class StudyReport
{
    private const int MostQuantitiesPlotted = 6;

    public static Report Of(SimulateResult study)
    {
        StudyResult[] results = [.. study.Studies];
        int parameters = results[0].Parameters.Count;
        int count = parameters + results[0].Quantities.Count;

        // The B10 life leads if it was studied, since that is what most tests are run for.
        int[] order =
        [
            .. Enumerable
                .Range(0, count)
                .OrderBy(i =>
                    i < parameters ? 2
                    : Row(results[0], i).Quantity == Quantity.Quantile(0.1) ? 0
                    : 1
                ),
        ];
        List<Plot> plots = [Coverage(study, order[0], "coverage"), Error(study, order[0])];
        plots.AddRange(
            order
                .Skip(1)
                .Where(i => i < parameters)
                .Take(MostQuantitiesPlotted)
                .Select(i => Coverage(study, i, $"coverage-{Row(results[0], i).Quantity.Name}"))
        );
        return new(
            "Simulation study",
            [.. Findings(study, order[0])],
            plots,
            [new Section("Results"), .. StudyBlocks.All(study)],
            []
        );
    }

    private static EstimatorSummary Row(StudyResult result, int index) =>
        index < result.Parameters.Count ? result.Parameters[index] : result.Quantities[index - result.Parameters.Count];

    private static string Label(SimulateResult study, StudyResult result) =>
        study.Studies.All(other => other.Units == result.Units)
            ? result.Plan.ToString()
            : $"n={result.Units} {result.Plan}";

    private static IEnumerable<string> Findings(SimulateResult study, int index)
    {
        Quantity quantity = Row(study.Studies[0], index).Quantity;
        StudyResult[] usable = [.. study.Studies.Where(result => double.IsFinite(Row(result, index).Coverage.Value))];
        yield return $"{Show.Count(study.Studies.Count, "plan")} {(study.Studies.Count == 1 ? "was" : "were each")} run {Show.Count(study.Options.Replicates, "time")} on lifetimes from {study.Truth}.";
        if (usable.Length == 0)
            yield break;

        string[] coverages =
        [
            .. usable
                .Select(result => Row(result, index).Coverage.Value)
                .Order()
                .Select(value => Figures.Percent(value)),
        ];
        yield return $"The {Figures.Level(study.Intervals.Level)} interval for the {quantity} held the truth in {(coverages[0] == coverages[^1] ? coverages[0] : $"{coverages[0]} to {coverages[^1]}")} of tests.";

        StudyResult best = usable.MinBy(result => Row(result, index).MeanSquaredError.Value)!;
        StudyResult quickest = usable.MinBy(result => result.MeanDuration.Value)!;
        yield return $"{(usable.Length > 1 ? $"The most accurate plan is {SimulateResult.Title(best)}. Its" : "The")} root mean squared error in the {quantity} is "
            + $"{Figures.InProse(Math.Sqrt(Row(best, index).MeanSquaredError.Value))}, on a true value of {Figures.InProse(Row(best, index).True)}, after a mean duration of {Figures.InProse(best.MeanDuration.Value)}.";
        if (quickest != best)
            yield return $"The quickest is {SimulateResult.Title(quickest)}, with a mean duration of {Figures.InProse(quickest.MeanDuration.Value)} and an error of {Figures.InProse(Math.Sqrt(Row(quickest, index).MeanSquaredError.Value))}.";
    }

    private static Plot Coverage(SimulateResult study, int index, string name)
    {
        double nominal = 100 * study.Intervals.Level;
        (string Name, double Value, double Low, double High)[] rows =
        [
            .. study.Studies.Select(result =>
                WithBar(Label(study, result), Row(result, index).Coverage, value => 100 * value)
            ),
        ];
        return RangePlot
            .Of(
                $"Coverage: {Row(study.Studies[0], index).Quantity}",
                Scale.Linear(
                    "Intervals that held the truth (%)",
                    [nominal - 1, nominal + 1, .. rows.SelectMany(row => new[] { row.Low, row.High })],
                    0.05
                ),
                rows,
                "± 2 Monte Carlo errors",
                new Series(
                    $"promised {Figures.Level(study.Intervals.Level)}",
                    Mark.Line,
                    [(nominal, -1), (nominal, rows.Length)],
                    Palette.Vermilion,
                    "7 4",
                    1.5
                )
            )
            .ToPlot(
                name,
                "A bar that lies left of the dashed line marks intervals that are too narrow under that plan."
            );
    }

    private static Plot Error(SimulateResult study, int index)
    {
        (string Name, double Value, double Low, double High)[] rows =
        [
            .. study.Studies.Select(result =>
                WithBar(Label(study, result), Row(result, index).MeanSquaredError, value =>
                    Math.Sqrt(Math.Max(0, value))
                )
            ),
        ];
        return RangePlot
            .Of(
                $"Error: {Row(study.Studies[0], index).Quantity}",
                Scale.Linear("Root mean squared error", [0, .. rows.Select(row => row.High)], 0.05),
                rows,
                "± 2 Monte Carlo errors"
            )
            .ToPlot("error", "The typical distance of the estimate from the truth, bias included. Shorter is better.");
    }

    private static (string, double, double, double) WithBar(
        string name,
        Simulated figure,
        Func<double, double> shown
    ) =>
        (
            name,
            shown(figure.Value),
            shown(figure.Value - 2 * figure.StandardError),
            shown(figure.Value + 2 * figure.StandardError)
        );
}
