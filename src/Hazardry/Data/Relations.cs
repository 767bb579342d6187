namespace Hazardry;

/// <summary>The words and formulas of each <see cref="Relation"/>.</summary>
internal static class Relations
{
    /// <summary>The reciprocal of Boltzmann's constant, in kelvin per electronvolt.</summary>
    public const double KelvinPerElectronvolt = 11604.518;

    private static readonly string[] Words =
    [
        "auto",
        "linear",
        "log",
        "reciprocal",
        "sqrt",
        "arrhenius",
        "arrhenius-kelvin",
        "arrhenius-fahrenheit",
        "factor",
    ];

    /// <summary>The relations that can be named, for a message.</summary>
    public static string Listing => string.Join(", ", Words[1..]);

    public static string Word(this Relation relation) => Words[(int)relation];

    public static Relation? Named(string word)
    {
        int index = Array.FindIndex(Words, known => known.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : (Relation)index;
    }

    public static bool IsArrhenius(this Relation relation) =>
        relation is Relation.Arrhenius or Relation.ArrheniusKelvin or Relation.ArrheniusFahrenheit;

    /// <summary>The x of each value. It is not finite outside the relation's range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Apply(this Relation relation, Vec values) =>
        relation switch
        {
            Relation.Linear => values,
            Relation.Log => Vector.Log(values),
            Relation.Reciprocal => Vec.One / values,
            Relation.Sqrt => Vector.SquareRoot(values),
            _ => new Vec(KelvinPerElectronvolt * relation.DegreesPerKelvin())
                / (values - new Vec(relation.AbsoluteZero())),
        };

    public static double Apply(this Relation relation, double value) => relation.Apply(new Vec(value)).ToScalar();

    /// <summary>The value that has this x.</summary>
    public static double Invert(this Relation relation, double x) =>
        relation switch
        {
            Relation.Linear => x,
            Relation.Log => Math.Exp(x),
            Relation.Reciprocal => 1 / x,
            Relation.Sqrt => x < 0 ? double.NaN : x * x,
            _ => KelvinPerElectronvolt * relation.DegreesPerKelvin() / x + relation.AbsoluteZero(),
        };

    public static bool Allows(this Relation relation, double value) =>
        relation switch
        {
            Relation.Linear => true,
            Relation.Log => value > 0,
            Relation.Reciprocal => double.IsFinite(1 / value),
            Relation.Sqrt => value >= 0,
            _ => value > relation.AbsoluteZero(),
        };

    /// <summary>What <see cref="Allows"/> asks of a value.</summary>
    public static string Rule(this Relation relation) =>
        relation switch
        {
            Relation.Log => "above zero",
            Relation.Reciprocal => "other than zero",
            Relation.Sqrt => "of zero or more",
            _ => $"above absolute zero, {Show.Exact(relation.AbsoluteZero())} {relation.Degrees()}",
        };

    /// <summary>The unit of an Arrhenius relation's temperatures.</summary>
    public static string Degrees(this Relation relation) =>
        relation switch
        {
            Relation.ArrheniusKelvin => "K",
            Relation.ArrheniusFahrenheit => "°F",
            _ => "°C",
        };

    private static double DegreesPerKelvin(this Relation relation) =>
        relation == Relation.ArrheniusFahrenheit ? 1.8 : 1;

    private static double AbsoluteZero(this Relation relation) =>
        relation switch
        {
            Relation.ArrheniusKelvin => 0,
            Relation.ArrheniusFahrenheit => -459.67,
            _ => -273.15,
        };
}
