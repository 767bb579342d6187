using System.Runtime.InteropServices;

namespace Hazardry;

/// <summary>
/// A regression's terms tied to the columns of its data. It is never changed, so threads can share it.
/// </summary>
internal sealed class Design
{
    /// <summary>The most rows times terms, which take eight bytes each.</summary>
    private const long MostCells = 250_000_000;

    private readonly CovariateColumn[] columnOfVariable;

    /// <exception cref="InvalidInputException">The terms do not suit the data or the family.</exception>
    public Design(Family family, LifeData data, RegressionTerms terms)
    {
        Data = data;
        Terms = terms;
        int inLocation = terms.Covariates.Count;
        int count = inLocation + terms.ShapeCovariates.Count;
        Predictor.RequireWithinLimit(count);

        columnOfVariable = new CovariateColumn[count];
        Values = new double[count][];
        Variable[] variables = new Variable[count];
        for (int i = 0; i < count; i++)
        {
            Covariate covariate = i < inLocation ? terms.Covariates[i] : terms.ShapeCovariates[i - inLocation];
            columnOfVariable[i] = ColumnOf(covariate);
            (variables[i], Values[i]) = Settle(covariate, columnOfVariable[i]);
        }

        Formula = new(family, new(variables[..inLocation], terms.Interactions), new(variables[inLocation..], []));
        if ((long)data.RowCount * Formula.Dimension > MostCells)
        {
            throw new InvalidInputException(
                $"{Show.Count(data.RowCount, "row")} times {Show.Count(Formula.Dimension, "term")} is more than "
                    + $"{Show.Whole(MostCells)}, the limit. Merge equal rows, with a count column."
            );
        }
    }

    public LifeData Data { get; }

    public RegressionTerms Terms { get; }

    public Formula Formula { get; }

    /// <summary>For each variable, its value in each row.</summary>
    public double[][] Values { get; }

    /// <summary>The columns that make up a condition, each once, in the order that they were given.</summary>
    public CovariateColumn[] Columns => field ??= [.. columnOfVariable.Distinct()];

    public double[] ValuesAt(int row) => Array.ConvertAll(Values, values => values[row]);

    public Condition ConditionAt(int row) =>
        new(Columns.Select(column => KeyValuePair.Create(column.Name, column.TextAt(row))));

    private static (Variable, double[]) Settle(Covariate covariate, CovariateColumn column)
    {
        if (!Enum.IsDefined(covariate.Relation))
            throw new InvalidInputException($"The relation of '{column.Name}' is not a member of its enum.");

        bool mayBeFactor = covariate.Relation is Relation.Auto or Relation.Factor;
        bool mustBeFactor =
            covariate.Relation == Relation.Factor || covariate.Baseline is not null || column.Numbers is null;
        if (!mustBeFactor)
            return (Numeric(column, mayBeFactor ? Relation.Linear : covariate.Relation), column.Numbers!);
        if (mayBeFactor)
            return Factor(column, covariate.Baseline);
        throw new InvalidInputException(
            $"The relation {covariate.Relation.Word()} needs a column of numbers and no baseline, "
                + $"which '{column.Name}' is not. "
                + "Make it a factor, or correct the column."
        );
    }

    private static Variable Numeric(CovariateColumn column, Relation relation)
    {
        double[] numbers = column.Numbers!;
        (double lowest, double highest) = RangeOf(numbers);
        Variable variable = new(column.Name, relation)
        {
            Aliases = column.Aliases,
            Lowest = lowest,
            Highest = highest,
        };

        // Every relation but the reciprocal is bounded only below.
        if (relation == Relation.Reciprocal || !relation.Allows(lowest))
        {
            for (int row = 0; row < numbers.Length; row++)
            {
                if (!relation.Allows(numbers[row]))
                    throw variable.OutOfRange(numbers[row], row);
            }
        }
        return variable;
    }

    private static (double Lowest, double Highest) RangeOf(ReadOnlySpan<double> numbers)
    {
        Vec lowest = new(numbers[0]);
        Vec highest = lowest;
        foreach (Vec lanes in MemoryMarshal.Cast<double, Vec>(numbers))
        {
            lowest = Vector.MinNative(lowest, lanes);
            highest = Vector.MaxNative(highest, lanes);
        }

        double low = lowest[0];
        double high = highest[0];
        for (int lane = 0; lane < Vec.Count; lane++)
        {
            double leftOver = numbers[Math.Max(0, numbers.Length - 1 - lane)];
            low = Math.Min(low, Math.Min(lowest[lane], leftOver));
            high = Math.Max(high, Math.Max(highest[lane], leftOver));
        }
        return (low, high);
    }

    private static (Variable, double[]) Factor(CovariateColumn column, string? baseline)
    {
        Dictionary<double, int> firstRows = [];
        for (int row = 0; row < column.Length; row++)
        {
            if (firstRows.TryAdd(column.KeyAt(row), row) && firstRows.Count > CovariateColumn.MostLevels)
                throw new InvalidInputException(CovariateColumn.TooManyLevels(column.Name), row);
        }

        int[] sorted = [.. firstRows.Values.Order(Comparer<int>.Create(column.CompareRows))];
        Dictionary<double, double> places = sorted
            .Index()
            .ToDictionary(level => column.KeyAt(level.Item), level => (double)level.Index);
        double[] values = new double[column.Length];
        for (int row = 0; row < values.Length; row++)
            values[row] = places[column.KeyAt(row)];

        Variable factor = new(column.Name, Relation.Factor)
        {
            Aliases = column.Aliases,
            Levels = Array.ConvertAll(sorted, column.TextAt),
        };
        if (sorted.Length == 1)
        {
            throw new InvalidInputException(
                $"'{column.Name}' is {factor.Levels[0]} in every row, so its effect cannot be estimated. Leave it out."
            );
        }
        return (baseline is null ? factor : factor with { Baseline = (int)factor.ValueOf(baseline) }, values);
    }

    private CovariateColumn ColumnOf(Covariate covariate)
    {
        ArgumentNullException.ThrowIfNull(covariate);
        CovariateColumn[] columns = Data.Covariates ?? [];
        return Array.Find(columns, column => column.Name == covariate.Column)
            ?? Array.Find(columns, column => column.AnswersTo(covariate.Column))
            ?? throw new InvalidInputException(
                $"The data has no covariate '{covariate.Column}'. Add it with LifeData.WithCovariate or WithFactor, "
                    + "or name it in ReadOptions.Covariates."
            );
    }
}
