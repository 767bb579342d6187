namespace Hazardry.Files;

/// <summary>A row kept as text, for deciding what the columns are.</summary>
internal sealed record TextRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
