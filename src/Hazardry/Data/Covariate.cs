namespace Hazardry;

/// <summary>How a column's value becomes the x that its coefficient multiplies.</summary>
public enum Relation
{
    /// <summary><see cref="Linear"/> for a column of numbers, and <see cref="Factor"/> for one of words.</summary>
    Auto,

    /// <summary>The value itself.</summary>
    Linear,

    /// <summary>Its logarithm: the inverse power law.</summary>
    Log,

    /// <summary>Its reciprocal.</summary>
    Reciprocal,

    /// <summary>Its square root.</summary>
    Sqrt,

    /// <summary>11604.518/(°C + 273.15), so that the coefficient is the activation energy in eV.</summary>
    Arrhenius,

    /// <summary>The same from kelvin.</summary>
    ArrheniusKelvin,

    /// <summary>The same from °F.</summary>
    ArrheniusFahrenheit,

    /// <summary>One term for each level but the baseline, which is 1 at that level and 0 elsewhere.</summary>
    Factor,
}

/// <summary>A column that life depends on, and how it does.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Relation">How its value enters the model.</param>
/// <param name="Baseline">The level of a factor that has no term; if null, the first in sorted order.</param>
public sealed record Covariate(string Column, Relation Relation = Relation.Auto, string? Baseline = null)
{
    private const string BaselineMark = ":factor=";

    /// <summary>
    /// Reads <c>COLUMN[:RELATION]</c>, such as <c>degC:arrhenius</c> or <c>maker:factor=Acme</c>. A colon that no
    /// relation follows is part of the column's name.
    /// </summary>
    public static Covariate Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        int mark = text.IndexOf(BaselineMark, StringComparison.OrdinalIgnoreCase);
        if (mark >= 0)
            return new(text[..mark].Trim(), Relation.Factor, text[(mark + BaselineMark.Length)..].Trim());

        int colon = text.LastIndexOf(':');
        if (colon >= 0 && Relations.Named(text[(colon + 1)..]) is Relation relation)
            return new(text[..colon].Trim(), relation);
        return new(text.Trim());
    }

    /// <summary>The covariate as <see cref="Parse"/> reads it.</summary>
    public override string ToString()
    {
        if (Baseline is not null)
            return Column + BaselineMark + Baseline;
        return Relation == Relation.Auto ? Column : $"{Column}:{Relation.Word()}";
    }
}
