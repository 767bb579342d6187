namespace Hazardry.Tests;

public class SpecialFunctionTests
{
    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["exp"] = x => Lanes.Exp(new(x))[0],
        ["expm1"] = Lanes.ExpM1,
        ["log1p"] = Lanes.Log1P,
        ["log1mexp"] = Lanes.Log1MExp,
        ["logGamma"] = GammaFunctions.LogGamma,
        ["logGamma1P"] = GammaFunctions.LogGamma1P,
        ["digamma"] = GammaFunctions.Digamma,
        ["logMinusDigamma"] = GammaFunctions.LogMinusDigamma,
        ["trigamma"] = GammaFunctions.Trigamma,
        ["harmonic"] = GammaFunctions.Harmonic,
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void MatchesMpmath(string name)
    {
        double[][] rows =
        [
            .. Repository.Reference("special-functions").Where(row => row.Name == name).Select(row => row.Values),
        ];
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Close(row[1], Functions[name](row[0]), 1e-13, what: $"{name}({row[0]})"));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-800)]
    [InlineData(-744)]
    [InlineData(0)]
    [InlineData(709.79)]
    public void ExpAgreesWithTheRuntimeAtTheEdges(double x) => Assert.Equal(Math.Exp(x), Lanes.Exp(new(x))[0]);
}
