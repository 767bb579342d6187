namespace Hazardry.Cli;

/// <summary>The flag that names the family to fit.</summary>
internal sealed class FamilyFlag(Command command)
{
    private readonly Flag family = new(
        command,
        "--dist",
        "NAME",
        "exponential, weibull, gamma, genexp, lognormal, loglogistic, normal, sev or logistic. [default: weibull]"
    );

    public Family Read(ParseResult parsed) => Family.Parse(family.Text(parsed) ?? "weibull");
}
