namespace Hazardry;

/// <summary>Parallel loops. Callers store each index's result apart and combine them in order, so threads never change an answer.</summary>
internal static class Workers
{
    /// <summary>The number of threads to use when the caller asked for <paramref name="requested"/>, or for no number.</summary>
    public static int Threads(int? requested) => requested switch
    {
        null => Environment.ProcessorCount,
        >= 1 => Math.Min(requested.Value, 4 * Environment.ProcessorCount),
        _ => throw new InvalidInputException($"The number of threads cannot be {Show.Exact(requested.Value)}. Give 1 or more."),
    };

    public static void For(int count, int threads, Action<int> body, CancellationToken cancellation = default)
    {
        if (threads > 1 && count > 1)
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, body);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            body(i);
        }
    }
}
