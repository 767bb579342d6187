namespace Hazardry;

/// <summary>Monte Carlo studies: how well a plan estimates a known distribution.</summary>
public static class Study
{
    /// <summary>
    /// Simulates many tests under a plan and fits each with the true family, on all cores and in constant memory.
    /// </summary>
    /// <param name="truth">The distribution that lifetimes are drawn from.</param>
    /// <param name="plan">How each test is run.</param>
    /// <param name="options">The size of the study, and how each test is analysed.</param>
    /// <param name="progress">Told the fraction done, from any thread.</param>
    /// <param name="cancellation">Stops the study.</param>
    /// <exception cref="InvalidInputException">An option does not suit the plan or the distribution.</exception>
    public static StudyResult Run(
        Distribution truth,
        CensoringPlan plan,
        StudyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        StudyDesign design = new(truth, plan, options ?? new(), cancellation);
        StudyTally total = design.NewTally();
        total.AddResamples(design.Shared.OfType<ResampledQuantity>());
        Workers.InBlocks(
            design.Options.Replicates,
            Workers.Threads(design.Options.Fit.Threads),
            () => new ReplicateRunner(design),
            (runner, start, end) =>
            {
                StudyTally block = design.NewTally();
                for (int replicate = start; replicate < end; replicate++)
                    runner.Run(replicate, block, cancellation);
                return block;
            },
            total.Merge,
            progress
        );
        return total.ToResult(design);
    }
}
