namespace Hazardry.Files;

/// <summary>A column that the caller named as a covariate, once or several times.</summary>
/// <param name="column">The column.</param>
/// <param name="name">What the data will call it.</param>
/// <param name="requests">Each covariate that named it.</param>
internal sealed class CovariateSource(Column column, string name, Covariate[] requests)
{
    public Column Column => column;

    public string Name => name;

    public string[] Aliases { get; } = [.. requests.Select(request => request.Column).Distinct()];

    /// <summary>Whether some relation is a formula, so that every cell must be a number.</summary>
    public bool NeedsNumbers { get; } =
        requests.Any(request => request.Relation is not (Relation.Auto or Relation.Factor));

    /// <summary>Whether it was called a factor, so that even numbers are levels.</summary>
    public bool IsFactor { get; } = requests.Any(request => request.Relation == Relation.Factor);

    /// <summary>
    /// Whether it was only ever called a factor, so that words may stand among any number of numbers.
    /// </summary>
    public bool AllowsStrayWords { get; } = requests.All(request => request.Relation == Relation.Factor);

    /// <summary>Whether its first rows are numbers, which then have a say in the decimal mark.</summary>
    public bool SeemsNumeric { get; } = column.HoldsNumbers && column.Values.All(IsNoLabel);

    /// <summary>Sets aside the columns that the covariates name, in the order of their first mention.</summary>
    public static CovariateSource[] Reserve(ColumnPool pool, IReadOnlyList<Covariate> covariates)
    {
        IGrouping<Column, Covariate>[] named = [.. covariates.GroupBy(covariate => pool.Reserve(covariate.Column))];
        Column[] columns = Array.ConvertAll(named, requests => requests.Key);
        return Array.ConvertAll(named, requests => new CovariateSource(
            requests.Key,
            NameOf(requests.Key, columns),
            [.. requests]
        ));
    }

    private static bool IsNoLabel(string cell) =>
        NumberText.IsNumber(cell) || RowShape.IsPlaceholder(cell) || RowShape.StartsComment(cell);

    /// <summary>The data tells its columns apart by name, so a header that two of them share is not enough.</summary>
    private static string NameOf(Column column, Column[] all)
    {
        if (string.IsNullOrEmpty(column.Header))
            return column.ToString();

        int namesakes = all.Count(other => column.Header.Equals(other.Header, StringComparison.OrdinalIgnoreCase));
        return namesakes == 1 ? column.Header : $"{column.Header} (column {column.Number})";
    }
}
