namespace Hazardry.Reports;

/// <summary>Writes CSV cell by cell: numbers at full precision, and text that a spreadsheet cannot take for a formula.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    private bool rowStarted;

    /// <summary>Writes a whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
            Text(cell);
        EndRow();
    }

    public CsvWriter Text(string text)
    {
        text = PlainText.Safe(text);
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return Cell(text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    /// <summary>Writes numbers; what is infinite or undefined is an empty cell.</summary>
    public CsvWriter Numbers(params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
            Cell(double.IsFinite(value) ? Show.Exact(value) : "");
        return this;
    }

    public void EndRow()
    {
        writer.Write('\n');
        rowStarted = false;
    }

    private CsvWriter Cell(string text)
    {
        if (rowStarted)
            writer.Write(',');
        writer.Write(text);
        rowStarted = true;
        return this;
    }
}
