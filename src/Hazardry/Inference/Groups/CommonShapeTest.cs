namespace Hazardry;

/// <summary>The likelihood ratio test that cells, each with a location of its own, have one shape.</summary>
internal static class CommonShapeTest
{
    /// <summary>With fewer failures than this in a cell, the chi-square p-value is too small.</summary>
    public const int FewFailures = 30;

    /// <summary>Tests the cells that have failures. A cell's plan is null if it was not stated.</summary>
    public static TestOutcome Of(
        Family family,
        IReadOnlyList<LifeData> cells,
        IReadOnlyList<CensoringPlan?> plans,
        ResamplingOptions resampling,
        int threads,
        CancellationToken c
    )
    {
        if (family.Parameters.Length == 1)
            return TestOutcome.None($"the {family.Name} family has no shape");

        int[] tested = [.. Enumerable.Range(0, cells.Count).Where(i => cells[i].Store.FailedUnits > 0)];
        if (tested.Length < 2)
            return TestOutcome.None("fewer than two of the samples have failures");

        RowStore[] rows = Array.ConvertAll(tested, i => cells[i].Store);
        CellFits fits = new(family, knownShape: null);
        double separate = fits.Separate(rows, c);
        if (double.IsNaN(separate))
            return TestOutcome.None("one of the samples has failures, but too little to give it a shape of its own");

        double shared = fits.Shared(rows, c);
        if (double.IsNaN(shared))
            return TestOutcome.None("the likelihood with one shape has no maximum");

        double statistic = 2 * (separate - shared);
        int resamples = HasSmallCell(cells) ? ShapeCalibration.Resamples(family, rows, resampling) : 0;
        if (resamples == 0)
            return new(new(statistic, tested.Length - 1));

        ShapeCalibration calibration = new(
            family,
            Array.ConvertAll(tested, i => new ResamplingScheme(cells[i], plans[i], family.IsPositive)),
            [.. tested.Select((_, place) => fits.SharedModelOf(place)!)]
        );
        double? calibrated = calibration.PValue(statistic, resamples, resampling.Seed, threads, c);
        return new(new(statistic, tested.Length - 1, calibrated));
    }

    /// <summary>Whether some cell has failures, but too few to trust the chi-square p-value.</summary>
    public static bool HasSmallCell(IEnumerable<LifeData> cells) =>
        cells.Any(cell => cell.Store.FailedUnits is > 0 and < FewFailures);
}
