namespace Hazardry.Cli;

/// <summary>The flags that say what life depends on, and where it is wanted.</summary>
internal sealed class RegressionFlags(Command command)
{
    private readonly Flag covariates = new(
        command,
        "--covariate",
        "COLUMN[:RELATION]",
        "A column that life depends on; repeatable. The relation is linear, log, reciprocal, sqrt, arrhenius (°C), "
            + "arrhenius-kelvin, arrhenius-fahrenheit, factor or factor=BASE. [default: linear; factor for words]"
    );

    private readonly Flag interactions = new(
        command,
        "--interaction",
        "A,B",
        "The product of two covariates; A,A is a square. Repeatable."
    );

    private readonly Flag shapeCovariates = new(
        command,
        "--shape-covariate",
        "COLUMN[:RELATION]",
        "A column that the shape or sigma depends on; repeatable."
    );

    private readonly Flag uses = new(
        command,
        "--use",
        "degC=40,volts=5",
        "A condition at which to give life, in the file's units; repeatable."
    );

    public bool AreGiven(ParseResult parsed) =>
        new[] { covariates, interactions, shapeCovariates, uses }.Any(flag => flag.IsGiven(parsed));

    public RegressionRequest<TResult> Apply<TResult>(RegressionRequest<TResult> request, ParseResult parsed)
        where TResult : AnalysisResult
    {
        Covariate[] ofLife = Array.ConvertAll(covariates.All(parsed), Covariate.Parse);
        RegressionTerms terms = new()
        {
            Covariates = ofLife,
            Interactions = Array.ConvertAll(interactions.All(parsed), text => Pair(text, ofLife)),
            ShapeCovariates = Array.ConvertAll(shapeCovariates.All(parsed), Covariate.Parse),
        };
        return request with { Terms = terms, Uses = Array.ConvertAll(uses.All(parsed), Condition.Parse) };
    }

    /// <summary>
    /// A header may hold a comma, so the first column is the longest covariate that the text starts with.
    /// </summary>
    private Interaction Pair(string text, Covariate[] known)
    {
        string? first = known
            .Select(covariate => covariate.Column)
            .Where(column => text.StartsWith(column + ",", StringComparison.OrdinalIgnoreCase))
            .MaxBy(column => column.Length);
        if (first is not null)
            return new(first, text[(first.Length + 1)..]);
        return text.Split(',') is [string one, string other]
            ? new(one, other)
            : throw interactions.Invalid(text, "Give two covariates, as in degC,volts.");
    }
}
