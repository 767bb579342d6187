namespace Hazardry.Files;

/// <summary>Streams the rows of a table into life data. Every row is read, or named in an error.</summary>
internal sealed class TableReader
{
    private readonly Table table;
    private readonly Heading heading;
    private readonly Layout layout;
    private readonly StatusReader? statuses;

    public TableReader(Table table, ReadOptions options)
    {
        (this.table, heading) = (table, Heading.Find(table));
        layout = new LayoutChooser(table, heading.Columns, options).Choose(null);
        statuses = layout.Status is null ? null : new(layout.Status, options.Failed);
    }

    public LifeDataFile Read()
    {
        Collected rows = new();
        using RowCursor row = table.Open();
        Cells cells = new(table, row, '.');
        RowInterpreter interpreter = new(table, layout, cells, statuses, column => cells.Error(
            column, $"{Quote.Text(row[column.Index])} is not a status that can be read for certain. Correct it, or name the values that are failures with --failed."));
        while (row.MoveNext())
        {
            if (row.Line < heading.FirstDataLine)
                continue;
            if (row.Count > heading.Columns.Length)
                throw table.Error(row.Line, $"The row has {row.Count} cells, and the header {heading.Columns.Length}. Remove the extra separator, or add a header.");
            interpreter.Read(rows);
        }

        return rows.Rows == 0
            ? throw table.Error("There is no data: every count is zero.")
            : new(table.Name, rows, layout, statuses?.Rule, []);
    }
}
