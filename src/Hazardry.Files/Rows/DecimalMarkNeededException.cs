namespace Hazardry.Files;

/// <summary>
/// Thrown on the first number whose value depends on a decimal mark that has not been settled, to restart the read.
/// </summary>
internal sealed class DecimalMarkNeededException : Exception;
