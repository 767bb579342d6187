using System.Diagnostics;

namespace Hazardry.Cli;

/// <summary>
/// A bar with the time left, drawn on standard error when that is a terminal and the work is slow enough to need one.
/// </summary>
internal sealed class ProgressBar(Terminal terminal, TimeSpan? delay = null) : IProgress<double>, IDisposable
{
    private const int Cells = 30;

    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private TimeSpan nextDraw = delay ?? TimeSpan.FromMilliseconds(500);
    private int drawn;

    public void Report(double value)
    {
        if (!terminal.IsInteractive)
            return;

        lock (gate)
        {
            TimeSpan elapsed = Stopwatch.GetElapsedTime(started);

            if (elapsed < nextDraw || value <= 0)
                return;

            long left = (long)Math.Ceiling(elapsed.TotalSeconds * (1 - value) / value);
            string bar = new string('#', (int)(value * Cells)).PadRight(Cells, '.');
            string line = $"[{bar}] {(int)(100 * value), 3}%  {left / 60}:{left % 60:00} left";
            terminal.Error.Write('\r' + line.PadRight(drawn));
            drawn = Math.Max(drawn, line.Length);
            nextDraw = elapsed + Redraw;
        }
    }

    public void Dispose()
    {
        if (drawn > 0)
            terminal.Error.Write($"\r{new string(' ', drawn)}\r");
    }
}
