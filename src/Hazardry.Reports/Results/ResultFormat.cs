namespace Hazardry.Reports;

/// <summary>The forms in which an <see cref="AnalysisResult"/> can be written.</summary>
public enum ResultFormat
{
    /// <summary>Tables for people, without the warnings.</summary>
    Text,

    /// <summary>JSON with a <c>schemaVersion</c>. A fit in this form can be read back by <c>SavedFit</c>.</summary>
    Json,

    /// <summary>The main table as CSV.</summary>
    Csv,

    /// <summary>A self-contained page with the findings, tables, warnings and plots.</summary>
    Html,
}
