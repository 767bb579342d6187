namespace Hazardry;

/// <summary>One thread's workspace for drawing tests from a regression and fitting each as the original was.</summary>
internal sealed class ConditionRefitter : IRefitter
{
    private readonly ConditionScheme scheme;
    private readonly bool widens;
    private readonly TestSampler[] samplers;
    private readonly RegressionEstimator estimator;
    private readonly RowStore merged = new();

    /// <param name="original">The fit to draw from and imitate.</param>
    /// <param name="scheme">How tests are drawn.</param>
    /// <param name="widens">Whether rounded times are turned into intervals.</param>
    public ConditionRefitter(RegressionEstimator original, ConditionScheme scheme, bool widens)
    {
        this.scheme = scheme;
        this.widens = widens;
        estimator = (RegressionEstimator)original.ForResamples(drawnFrom: null);
        Design design = original.Regression.Design;
        samplers = [.. scheme.Cells.Select(cell => cell.NewSampler(original.MemberAt(design.ValuesAt(cell.Row))))];

        // Rows that are drawn apart are never looked at apart, so they share one store.
        RowStore shared = new();
        Cells = [.. scheme.Cells.Select(cell => cell.Scheme is null ? shared : new RowStore())];
    }

    public Estimator Estimator => estimator;

    public LargeSample Intervals => field ??= new(estimator);

    /// <summary>The last test drawn.</summary>
    public ConditionRecord Record { get; } = new();

    /// <summary>Its rows at each condition, if the scheme draws whole conditions.</summary>
    public RowStore[] Cells { get; }

    public bool TryNext(long seed, int index, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        RandomStream random = RandomStream.ForResample(seed, index);
        Record.Clear();
        for (int i = 0; i < samplers.Length; i++)
        {
            ConditionScheme.Cell cell = scheme.Cells[i];
            if (double.IsNaN(samplers[i].Draw(ref random, Cells[i])))
                return false;
            if (widens && cell.Scheme?.Rounding is { } rounding && !TryWiden(rounding, Cells[i]))
                return false;
            Record.Add(Cells[i], cell.Row);
        }
        return Record.TryFit(estimator, cancellation);
    }

    private bool TryWiden(Rounding rounding, RowStore rows)
    {
        merged.Clear();
        merged.AddMerged(rows.InOrder());
        return rounding.TryWiden(merged, rows);
    }
}
