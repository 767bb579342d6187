namespace Hazardry.Files;

/// <summary>A word turned up in a covariate that was being read as numbers, so the rows must be read again.</summary>
internal sealed class LateWordException : Exception;
