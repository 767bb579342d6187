namespace Hazardry.Reports;

/// <summary>The leading B-life at each level of a factor, with the other covariates held.</summary>
internal sealed class LevelPlot
{
    private const int MostLevels = 30;

    private readonly RegressScene scene;
    private readonly Variable factor;
    private readonly PlotCondition[] levels;

    public LevelPlot(RegressScene scene, Variable factor)
    {
        this.scene = scene;
        this.factor = factor;
        levels = [.. factor.Levels.Select((_, level) => scene.Held.With(factor, level)).OfType<PlotCondition>()];
        if (levels.Length > MostLevels)
        {
            PlotCondition[] ranked = [.. levels.OrderBy(level => level.Life(scene.Fractions[0]))];
            levels = [.. ranked.Take(MostLevels / 2), .. ranked.TakeLast(MostLevels / 2)];
        }
    }

    public IEnumerable<LifeAt> Wanted => levels.Select(level => new LifeAt(scene.Fractions[0], level));

    public Plot Draw(string name, LifeBounds bounds)
    {
        RangeRow[] rows = [.. Wanted.Select(Row)];
        string life = scene.LeadingLife.ToString();
        Scale lives = scene.LifeScale(life, rows.SelectMany(row => new[] { row.Low, row.Value, row.High }));

        string where = scene.HeldBesides(factor);
        string caption =
            $"Each level's fitted {life}{where}. Bars can overlap though the levels differ: judge that by the tests.";
        if (factor.Levels.Length > MostLevels)
        {
            caption +=
                $" These are the {MostLevels / 2} shortest and longest of {Show.Count(factor.Levels.Length, "level")}.";
        }

        return RangePlot.Of($"{life} by {factor.Name}{where}", lives, rows, bounds.BarName).ToPlot(name, caption);

        RangeRow Row(LifeAt level)
        {
            (double low, double high) = bounds.Of(level);
            return new(factor.Levels[(int)level.Where.ValueOf(factor)], level.Where.Life(level.Fraction), low, high);
        }
    }
}
