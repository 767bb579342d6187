namespace Hazardry.Files;

/// <summary>Settles whether a file's decimal mark is a point or a comma, from the first number that can be read only one way.</summary>
internal static class DecimalSniffer
{
    /// <summary>The mark, with a warning if it rests on convention alone.</summary>
    /// <exception cref="InvalidInputException">Numbers such as 1,204 could be read either way.</exception>
    public static (char Mark, string? Warning) Of(Table table, Heading heading, Layout layout)
    {
        (int Line, Column Column, string Text, DecimalMark Kind)? doubt = null;
        bool wholeAges = false;
        Column[] ages = [.. layout.Ages];
        Column[] numeric = [.. layout.Numbers];
        using RowCursor row = table.Open();
        while (row.MoveNext())
        {
            foreach (Column column in row.Line < heading.FirstDataLine || Heading.StartsComment(row[0]) ? [] : numeric)
            {
                ReadOnlySpan<char> cell = NumberText.WithoutCensoringSign(row[column.Index], out _);
                DecimalMark kind = row.IsStoredNumber(column.Index) ? DecimalMark.Invalid : NumberText.MarkOf(cell);
                bool isAge = Array.IndexOf(ages, column) >= 0;
                bool inDoubt = kind is DecimalMark.PointInDoubt or DecimalMark.CommaInDoubt;
                if (kind is DecimalMark.Point or DecimalMark.Comma)
                    return (kind == DecimalMark.Point ? '.' : ',', null);

                // A count is whole, so its 1,204 can only be thousands.
                if (inDoubt && !isAge && !cell.EndsWith("000"))
                    return (kind == DecimalMark.PointInDoubt ? ',' : '.', null);
                doubt ??= inDoubt ? (row.Line, column, cell.ToString(), kind) : null;
                wholeAges |= isAge && kind == DecimalMark.Any && cell is not "0" && !cell.ContainsAny('.', ',');
            }
        }

        // Spreadsheets that write decimal commas separate by semicolons, so a comma between cells goes with a decimal point.
        return doubt switch
        {
            null => ('.', null),
            { Kind: DecimalMark.PointInDoubt } when table.Delimiter == ',' || (table.Delimiter != ';' && !wholeAges) =>
                ('.', null),
            { } found when table.Delimiter == ',' && wholeAges => (
                '.',
                $"Commas inside numbers, as in {Quote.Text(found.Text)} on line {found.Line}, were read as thousands. If they are decimal marks, give --decimal comma."
            ),
            { } found => throw found.Column.Error(
                table,
                found.Line,
                $"{Quote.Text(found.Text)} could be thousands or a decimal, and no other number settles it. "
                    + $"{Column.Listing(heading.Columns)} Give --decimal point or --decimal comma."
            ),
        };
    }
}
