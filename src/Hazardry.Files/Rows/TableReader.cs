namespace Hazardry.Files;

/// <summary>Streams the rows of a table into life data. Every row is read, or named in an error or a warning.</summary>
internal sealed class TableReader
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly Heading heading;
    private readonly Layout layout;
    private readonly IgnoredColumns ignored;
    private readonly StatusReader? statuses;
    private readonly CancellationToken cancellation;
    private readonly List<string> warnings = [];

    public TableReader(Table table, ReadOptions options, string? groupBy, CancellationToken cancellation)
    {
        this.table = table;
        this.options = options;
        this.cancellation = cancellation;
        heading = Heading.Find(table);
        layout = new LayoutChooser(table, heading.Columns, options).Choose(groupBy);
        ignored = new(table, heading.Columns, layout, options);
        ignored.RequireHarmless();
        statuses = layout.Status is null ? null : new(layout.Status, options.Failed);
    }

    /// <summary>One file for each group in order of appearance, or a single one if there is no group column.</summary>
    public List<LifeDataFile> Read()
    {
        OrderedDictionary<string, Collected> groups;
        try
        {
            // A file of whole numbers needs no decimal mark, and so no pass to find one.
            groups = ReadRows(
                options.DecimalMark
                    ?? (
                        layout.Numbers.Any(column => column.Values.Any(value => NumberText.HasMark(value)))
                            ? FindDecimalMark()
                            : null
                    )
            );
        }
        catch (DecimalMarkNeededException)
        {
            groups = ReadRows(FindDecimalMark());
        }

        if (statuses?.FailedValuesMissed == true)
        {
            throw table.Error(
                $"--failed {Quote.Text(string.Join(',', options.Failed!))} matches no value in {layout.Status}, where {statuses.Rule}. Check the spelling."
            );
        }

        if (groups.Values.All(rows => rows.Rows == 0))
            throw table.Error("There is no data: every count is zero.");

        warnings.AddRange([.. ignored.Warnings, .. statuses?.Warnings ?? []]);
        if (
            table.HidesErrors
            && (layout.Kind is not (LayoutKind.Times or LayoutKind.TimeAndStatus) || layout.Entry is not null)
        )
        {
            warnings.Add(
                "In an xls file a formula error such as #DIV/0! reads as an empty cell, which this layout accepts. If the sheet has formulas, save it as xlsx."
            );
        }

        warnings.AddRange(
            groups
                .Where(group => group.Value.Rows == 0)
                .Select(group => $"The group {Quote.Text(group.Key)} has no units, and was left out.")
        );
        string columns =
            layout.Description
            + ignored.Note
            + (heading.HeaderLine > 1 ? $"; header on line {heading.HeaderLine}" : "")
            + (heading is { HeaderLine: null, FirstDataLine: > 1 } ? $"; data from line {heading.FirstDataLine}" : "")
            + (table.GuessedEncoding is { } encoding ? $"; text in {encoding}" : "");
        return
        [
            .. groups
                .Where(group => group.Value.Rows > 0)
                .Select(group => new LifeDataFile(
                    table.Name,
                    layout.Group is null ? null : group.Key,
                    group.Value,
                    layout,
                    columns,
                    statuses?.Rule,
                    warnings
                )),
        ];
    }

    private char FindDecimalMark()
    {
        (char mark, string? warning) = DecimalSniffer.Of(table, heading, layout);
        if (warning is not null)
            warnings.Add(warning);
        return mark;
    }

    private OrderedDictionary<string, Collected> ReadRows(char? decimalMark)
    {
        OrderedDictionary<string, Collected> groups = new(StringComparer.OrdinalIgnoreCase);
        string name = "";
        Collected rows = new();
        if (layout.Group is null)
            groups.Add(name, rows);

        List<int> comments = [];
        using RowCursor row = table.Open();
        Cells cells = new(table, row, decimalMark);
        RowInterpreter interpreter = new(table, layout, cells, statuses, column =>
            cells.TotalsRow() ?? StatusErrors.For(table, heading, column, row.Line, row[column.Index].ToString())
        );
        IgnoredCells unused = new(table, heading.Columns, ignored);
        Column firstAge = layout.Ages.First();
        int width = heading.Columns.Length;
        int fewest = table.Delimiter == ' ' ? width : 0;
        int most = table.Delimiter is ',' or ' ' ? width : int.MaxValue;
        while (row.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            bool comment =
                Heading.StartsComment(row[0])
                && (
                    row[0] is "#" or "//"
                    || layout.Numbers.Any(column => column.Index == 0)
                    || !NumberText.LooksNumeric(row[firstAge.Index])
                );
            if (
                comment
                && row.Line > heading.HeaderLine.GetValueOrDefault()
                && row.Snapshot().Cells.Any(cell => NumberText.LooksNumeric(cell.TrimStart('#', '/', ' ')))
            )
            {
                comments.Add(row.Line);
            }

            if (comment || row.Line < heading.FirstDataLine)
                continue;
            if (row.Count < fewest || row.Count > most)
                throw cells.TotalsRow() ?? WrongWidth(row, width);

            if (layout.Group is { } by && (name.Length == 0 || !row[by.Index].SequenceEqual(name)))
            {
                name = row[by.Index] is { IsEmpty: false } cell
                    ? cell.ToString()
                    : throw cells.Error(by, "The group is empty. Fill it in, or delete the row.");
                if (IgnoredCells.IsTotalLabel(name))
                    throw Cells.TotalsRow(table, row.Line, name);
                if (!groups.TryGetValue(name, out rows!))
                {
                    groups.Add(
                        name,
                        rows =
                            groups.Count < Limits.Groups
                                ? new()
                                : throw cells.Error(
                                    by,
                                    $"There are more than {Show.Count(Limits.Groups, "group")}, the limit. Check --by."
                                )
                    );
                }
            }

            interpreter.Read(rows);
            unused.Check(row, interpreter.SawFailure);
        }

        if (comments.Count > 0)
        {
            warnings.Add(
                $"Numbers on a line that starts as a comment were not read: line {Quote.List(comments.Select(line => $"{line}"), 5)}."
            );
        }

        return groups;
    }

    private InvalidInputException WrongWidth(RowCursor row, int width) =>
        table.Error(
            row.Line,
            $"The row has {Show.Count(row.Count, "cell")}, and the table {Show.Count(width, "column")}. "
                + (
                    table.Delimiter == ' '
                        ? "With spaces between cells, every cell needs a value (NA for none), and a name with spaces needs quotes."
                        : "A comma inside a number or a text needs quotes around the cell; or save the file with semicolons."
                )
        );
}
