namespace Hazardry.Reports;

/// <summary>A comparison as readable blocks.</summary>
internal static class CompareBlocks
{
    public static Facts Overview(CompareResult result)
    {
        List<(string, string)> lines = result.Data.Facts();
        if (result.Models.Count > 0)
            lines.Add(("Bounds", FitBlocks.DescribeBounds(result.Best)));
        return new(lines);
    }

    public static IEnumerable<Block> Ranking(CompareResult result)
    {
        if (result.Models.Count > 0)
            yield return new Grid(Header(result), [.. result.Models.Select(model => Row(result, model))]);
        if (result.Comparison.Skipped.Count > 0)
            yield return new Facts([.. result.Comparison.Skipped.GroupBy(fit => fit.Reason).Select(NotFitted)]);
    }

    private static string[] Header(CompareResult result)
    {
        string level = Figures.Level(result.Asked.Intervals.Level);
        string[] life = [result.ComparedLife.ToString(), $"{level} lower", $"{level} upper"];
        string[] tested = result.Asked.GoodnessOfFit ? ["fit p-value"] : [];
        return ["model", "log-likelihood", result.Criterion, "behind", "weight", .. life, .. tested];
    }

    private static string[] Row(CompareResult result, ComparedModel model)
    {
        RankedFit rank = model.Rank;
        Finding life = result.LifeOf(model.Result);
        int digits = Figures.DigitsFor(life.Value, life.StandardError);
        IntervalSides sides = result.Asked.Intervals.Sides;
        string[] tested = model.Result.GoodnessOfFit is { } test ? [Figures.Rounded(test.PValue, 2)] : [];
        return
        [
            rank.Fit.Kind.Name,
            Figures.Fixed(rank.Fit.LogLikelihood, 2),
            Figures.Fixed(result.Comparison.IsRankedByAic ? rank.Fit.Aic : rank.Fit.Aicc, 2),
            Figures.Fixed(rank.DeltaAicc, 2),
            Figures.Fixed(rank.Weight, 3),
            Figures.Rounded(life.Value, digits),
            sides == IntervalSides.Upper ? Figures.None : Figures.Bound(life.Lower, digits),
            sides == IntervalSides.Lower ? Figures.None : Figures.Bound(life.Upper, digits),
            .. tested,
        ];
    }

    private static (string Label, string Text) NotFitted(IGrouping<string, SkippedFit> sameReason)
    {
        IEnumerable<string> names = sameReason.Select(fit => ModelKinds.Of(fit.Family, fit.Components).Name);
        return ("Not fitted", $"{string.Join(", ", names)}: {sameReason.Key}");
    }
}
