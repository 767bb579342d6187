namespace Hazardry.Files;

/// <summary>
/// Settles whether a file's decimal mark is a point or a comma, from the first number that can be read only one way.
/// </summary>
internal static class DecimalSniffer
{
    /// <summary>The mark. If it rests on convention alone, a warning is added.</summary>
    /// <exception cref="InvalidInputException">Numbers such as 1,204 could be read either way.</exception>
    public static char Of(Table table, Heading heading, Layout layout, List<Message> warnings)
    {
        Column[] ages = [.. layout.Ages];
        Column[] covariates = [.. layout.NumericCovariates.Except(ages)];

        // Whole temperatures say nothing about a time of 1.204, so each covariate is judged apart.
        Hints shared = new();
        (Column Column, bool IsCount, Hints Hints)[] numeric =
        [
            .. layout.Numbers.Except(covariates).Select(column => (column, !ages.Contains(column), shared)),
            .. covariates.Select(column => (column, false, new Hints())),
        ];
        using RowCursor row = table.Open();
        while (row.MoveNext())
        {
            if (row.Line < heading.FirstDataLine || RowShape.StartsComment(row[0]))
                continue;

            foreach ((Column column, bool isCount, Hints hints) in numeric)
            {
                if (row.IsStoredNumber(column.Index))
                    continue;

                ReadOnlySpan<char> cell = NumberText.WithoutCensoringSign(row[column.Index], out _);
                MarkEvidence evidence = NumberText.MarkOf(cell);
                switch (evidence)
                {
                    case MarkEvidence.Point:
                        return '.';
                    case MarkEvidence.Comma:
                        return ',';
                    case MarkEvidence.PointInDoubt or MarkEvidence.CommaInDoubt:
                        // A count is whole, so its 1,204 can only be thousands.
                        if (isCount && !cell.EndsWith("000"))
                            return evidence == MarkEvidence.PointInDoubt ? ',' : '.';
                        hints.FirstDoubt ??= new(row.Line, column, Quote.Text(cell), evidence);
                        break;
                    case MarkEvidence.Any when !isCount:
                        hints.SawWhole |= cell is not "0" && !cell.ContainsAny('.', ',');
                        break;
                }
            }
        }

        foreach (Hints hints in numeric.Select(entry => entry.Hints).Distinct())
        {
            if (hints.FirstDoubt is { } doubt)
                RequirePointByConvention(table, heading, doubt, hints.SawWhole, warnings);
        }

        return '.';
    }

    private static void RequirePointByConvention(
        Table table,
        Heading heading,
        DoubtfulNumber doubt,
        bool sawWhole,
        List<Message> warnings
    )
    {
        // Spreadsheets that write decimal commas separate by semicolons, so a comma between cells goes with a decimal
        // point.
        bool commaSeparated = table.Delimiter == ',';
        bool hintsAtThousands = table.Delimiter == ';' || sawWhole;
        bool pointIsLikely = commaSeparated || !hintsAtThousands;
        if (doubt.Evidence == MarkEvidence.PointInDoubt && pointIsLikely)
            return;

        Remedy point = ReadSettings.DecimalMark.To("point");
        Remedy comma = ReadSettings.DecimalMark.To("comma");
        if (commaSeparated && sawWhole)
        {
            warnings.Add(
                $"Commas inside numbers, as in {doubt.Quoted} on line {doubt.Line}, were read as thousands. "
                    + $"If they are decimal marks, give {comma}."
            );
            return;
        }

        throw doubt.Column.Error(
            table,
            doubt.Line,
            $"{doubt.Quoted} could be thousands or a decimal, and no other number settles it. "
                + $"{Column.Listing(heading.Columns)} Give {point} or {comma}."
        );
    }

    /// <summary>What the numbers of one quantity have shown, short of settling the mark.</summary>
    private sealed class Hints
    {
        public DoubtfulNumber? FirstDoubt { get; set; }

        public bool SawWhole { get; set; }
    }

    private sealed record DoubtfulNumber(int Line, Column Column, string Quoted, MarkEvidence Evidence);
}
