namespace Hazardry.Reports;

/// <summary>Reports the progress of one of several equal parts as that of the whole.</summary>
internal sealed class PartOfProgress(IProgress<double>? whole, int index, int parts) : IProgress<double>
{
    public void Report(double value) => whole?.Report((index + value) / parts);
}
