namespace Hazardry.Files;

/// <summary>Says what is wrong with a covariate's cell.</summary>
internal static class CovariateCell
{
    /// <summary>Whether the cell could be a label, and is no number.</summary>
    public static bool IsWord(string cell) => !NumberText.IsNumber(cell) && WhyNoValue(cell) is null;

    /// <summary>Why the cell suits no relation; null if it holds a value.</summary>
    public static Message? WhyNoValue(string cell)
    {
        if (string.IsNullOrWhiteSpace(cell))
            return $"The covariate is empty. Fill it in, or delete the row.";
        if (cell == SheetCell.Unevaluated)
            return CellReader.NoStoredValue;
        if (IsMissing(cell))
            return $"The covariate is missing ({Quote.Text(cell)}). Fill it in, or delete the row.";
        return null;
    }

    /// <summary>The refusal of a word under a relation that computes with the value.</summary>
    public static Message NotForFormula(string word) =>
        $"{Quote.Text(word)} is not a number, as this covariate's relation needs. {Correction(word)}";

    /// <summary>The refusal of a word in a column that is mostly numbers.</summary>
    public static Message AmongNumbers(string word, string columnName)
    {
        Remedy asFactor = ReadSettings.Covariates.To(new Covariate(columnName, Relation.Factor).ToString());
        return $"{Quote.Text(word)} is not a number, though most of this covariate's values are. {Correction(word)} "
            + $"If the values are all labels, give {asFactor}.";
    }

    /// <summary>"None" is a level like any other, as of a coating or a treatment.</summary>
    private static bool IsMissing(string cell)
    {
        bool isSpreadsheetError = cell[0] == '#' && !RowShape.StartsComment(cell);
        bool isNone = cell.Equals("none", StringComparison.OrdinalIgnoreCase);
        return isSpreadsheetError || (NumberText.IsMissing(cell) && !isNone);
    }

    private static string Correction(string word) =>
        EndsInUnit(word)
            ? "Put the unit in the header, and only the number in the cell."
            : "Correct it, or delete the row.";

    /// <summary>Whether a number is followed by something like °C, kV or %.</summary>
    private static bool EndsInUnit(string word)
    {
        for (int i = 0; i < word.Length; i++)
        {
            if (char.IsLetter(word[i]) || word[i] is '°' or '%' or '℃' or '℉')
                return NumberText.IsNumber(word.AsSpan(0, i).TrimEnd());
        }

        return false;
    }
}
