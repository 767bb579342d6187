namespace Hazardry;

/// <summary>
/// The terms of one linear predictor: the intercept, then each variable's own terms, then their products.
/// </summary>
internal sealed class Predictor
{
    /// <summary>The most terms that the location and the shape may have together.</summary>
    public const int MostTerms = 120;

    public const string Intercept = "intercept";

    /// <summary>The index of each variable's first term, and then that of the first product.</summary>
    private readonly int[] starts;

    /// <exception cref="InvalidInputException">
    /// An interaction names no variable, or there are too many terms.
    /// </exception>
    public Predictor(Variable[] variables, IReadOnlyList<Interaction> interactions)
    {
        Variables = variables;
        starts = new int[variables.Length + 1];
        starts[0] = 1;
        for (int i = 0; i < variables.Length; i++)
            starts[i + 1] = starts[i] + variables[i].TermCount;

        Interactions = new (int, int)[interactions.Count];
        long count = FirstProduct;
        for (int i = 0; i < interactions.Count; i++)
        {
            int first = IndexOf(interactions[i].First);
            int second = IndexOf(interactions[i].Second);
            Interactions[i] = (first, second);
            count += variables[first].TermCount * variables[second].TermCount;
        }

        RequireWithinLimit(count);
        Products = interactions.Count == 0 ? [] : [.. Interactions.SelectMany(ProductsOf)];
    }

    public Variable[] Variables { get; }

    /// <summary>The pairs of variables that are multiplied.</summary>
    public (int First, int Second)[] Interactions { get; }

    /// <summary>The pair of terms that each later term is the product of.</summary>
    public (int First, int Second)[] Products { get; }

    public int FirstProduct => starts[^1];

    /// <summary>The number of terms, with the intercept.</summary>
    public int Count => FirstProduct + Products.Length;

    public static void RequireWithinLimit(long terms)
    {
        if (terms > MostTerms)
        {
            throw new InvalidInputException(
                $"The model has {Show.Count(terms, "term")}, and the limit is {MostTerms}. "
                    + "Leave out a factor or an interaction, or merge some levels."
            );
        }
    }

    public string NameOf(int term)
    {
        if (term == 0)
            return Intercept;
        if (term >= FirstProduct)
        {
            (int first, int second) = Products[term - FirstProduct];
            return $"{NameOf(first)}*{NameOf(second)}";
        }

        int variable = VariableOf(term);
        return Variables[variable].TermName(term - starts[variable]);
    }

    /// <summary>The terms that a variable takes part in, its products included.</summary>
    public IEnumerable<int> TermsWith(int variable) =>
        Enumerable.Range(1, Count - 1).Where(term => Involves(term, variable));

    public bool Involves(int term, int variable)
    {
        if (term < FirstProduct)
            return term >= starts[variable] && term < starts[variable + 1];
        (int first, int second) = Products[term - FirstProduct];
        return Involves(first, variable) || Involves(second, variable);
    }

    /// <summary>Writes a variable's own terms for its values.</summary>
    public void Fill(int variable, ReadOnlySpan<Vec> values, TermBlock block)
    {
        for (int term = starts[variable]; term < starts[variable + 1]; term++)
            Variables[variable].Fill(term - starts[variable], values, block[term]);
    }

    /// <summary>Writes every variable's own terms, in a block of one vector, for one value of each.</summary>
    public void Fill(ReadOnlySpan<double> values, TermBlock block)
    {
        for (int variable = 0; variable < Variables.Length; variable++)
            Fill(variable, [new Vec(values[variable])], block);
    }

    /// <summary>Every term for one value of each variable, as users would work it out.</summary>
    public double[] TermsAt(ReadOnlySpan<double> values)
    {
        Vec[] lanes = new Vec[Count];
        Fill(values, new(lanes, length: 1));
        double[] terms = Array.ConvertAll(lanes, Vector.ToScalar);
        terms[0] = 1;
        foreach ((int i, (int first, int second)) in Products.Index())
            terms[FirstProduct + i] = terms[first] * terms[second];
        return terms;
    }

    private int VariableOf(int term) => Array.FindLastIndex(starts, start => start <= term);

    private IEnumerable<(int, int)> ProductsOf((int First, int Second) pair) =>
        OwnTerms(pair.First).SelectMany(first => OwnTerms(pair.Second).Select(second => (first, second)));

    private IEnumerable<int> OwnTerms(int variable) =>
        Enumerable.Range(starts[variable], Variables[variable].TermCount);

    private int IndexOf(string column)
    {
        int index = Array.FindIndex(Variables, variable => variable.AnswersTo(column.Trim()));
        return index >= 0
            ? index
            : throw new InvalidInputException(
                $"The interaction names '{column}', which is not a covariate. "
                    + $"Give each of its columns as a covariate too."
            );
    }
}
