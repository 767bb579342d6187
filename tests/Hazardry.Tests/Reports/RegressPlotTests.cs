using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Hazardry.Reports;

namespace Hazardry.Tests;

public partial class RegressPlotTests
{
    private const string Checks = "probability residual-probability residual-fitted";

    /// <summary>Pixels are written to a tenth, and the axes are read back from ticks that are rounded too.</summary>
    private const double Pixel = 0.35;

    private static readonly double[] Temperatures = [80, 110, 140];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static TheoryData<string, string> FamiliesAndSchemes =>
        [
            .. from family in (string[])["weibull", "lognormal", "gamma", "genexp", "sev", "normal"]
            from scheme in (string[])["exact", "suspended", "inspected", "late"]
            select (family, scheme),
        ];

    [Theory]
    [MemberData(nameof(FamiliesAndSchemes))]
    public void EveryFamilyAndSchemeIsDrawnWithAShapeThatVaries(string family, string scheme)
    {
        RegressRequest request = Request("degC=60,maker=A", "degC:arrhenius", "maker");
        request = request with
        {
            Family = Family.Parse(family),
            Terms = request.Terms with { ShapeCovariates = [new("maker")] },
        };
        AssertDrawn($"life-stress life-by-level {Checks}", request.Run(Data(scheme), cancellation: Token));
    }

    [Theory]
    [InlineData("", "", "probability residual-probability")]
    [InlineData("degC", "", $"life-stress {Checks}")]
    [InlineData("maker", "", $"life-by-level {Checks}")]
    [InlineData("degC:sqrt", "degC=0", $"life-stress {Checks}")]
    [InlineData("degC:reciprocal", "degC=-50", $"life-stress {Checks}")]
    [InlineData("degC:arrhenius", "degC=-255", $"life-stress {Checks}")]
    [InlineData("degC:log load", "", $"life-stress life-stress-2 {Checks}")]
    public void EachDesignHasItsPlots(string covariates, string use, string names)
    {
        RegressRequest request = Request(use, covariates.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        AssertDrawn(names, request.Run(Data("suspended"), cancellation: Token));
    }

    [Fact]
    public void WithNoEstimateTheDataIsStillDrawn()
    {
        LifeData data = LifeData.FromTimes([5, 7, 9], [20, 20]).WithCovariate("degC", [140, 140, 140, 80, 80]);
        RegressResult result = Request("", "degC:arrhenius").Run(data, cancellation: Token);
        Assert.False(result.Fit.Converged);
        AssertDrawn("life-stress", result);
    }

    [Fact]
    public void NamesStayText()
    {
        const string Column = "</text><script>a&b</script>";
        LifeData plain = Data("exact");
        LifeData data = plain
            .WithCovariate(Column, [.. plain.Rows.Select((_, i) => Temperatures[i % 3])])
            .WithFactor("lot", plain.Rows.Select((_, i) => i % 2 == 0 ? "<img src='x'>" : "\"]]>&"));
        RegressResult result = new RegressRequest { Terms = new() { Covariates = [new(Column), new("lot")] } }.Run(
            data,
            cancellation: Token
        );

        AssertDrawn($"life-stress life-by-level {Checks}", result);
        Assert.Contains(Column, XElement.Parse(result.Plots(Token)[0].Svg).Value);
        Assert.DoesNotMatch("<script|<img", result.ToString(ResultFormat.Html));
    }

    /// <summary>With no censoring, a lognormal regression is least squares on the log ages.</summary>
    [Theory]
    [InlineData(IntervalSides.Both, -1.644854, 1.644854)]
    [InlineData(IntervalSides.Lower, -1.281552, 0)]
    [InlineData(IntervalSides.Upper, 0, 1.281552)]
    public void TheLifeStressPlotAgreesWithLeastSquares(IntervalSides sides, double below, double above)
    {
        LifeData data = Data("exact");
        (double X, double Y)[] rows =
        [
            .. data.Rows.Select((row, i) => (Arrhenius(Temperatures[i % 3]), Math.Log(row.Lower))),
        ];
        (double meanX, double meanY) = (rows.Average(row => row.X), rows.Average(row => row.Y));
        double spread = rows.Sum(row => Math.Pow(row.X - meanX, 2));
        double slope = rows.Sum(row => (row.X - meanX) * row.Y) / spread;
        double variance = rows.Average(row => Math.Pow(row.Y - Median(row.X), 2));

        RegressRequest request = Request("degC=60", "degC:arrhenius") with
        {
            Family = Family.Parse("lognormal"),
            Quantiles = [0.5],
            Intervals = new()
            {
                Method = IntervalMethod.Wald,
                Level = 0.9,
                Sides = sides,
            },
        };
        Picture picture = new(request.Run(data, cancellation: Token).Plots(Token)[0], Arrhenius, Math.Log);

        Assert.True(picture.Across(Arrhenius(140)) > picture.Across(Arrhenius(80)));
        Assert.All(picture.Path("fill", Palette.Ink), dot => Assert.Contains(rows, row => picture.IsAt(dot, row)));
        Assert.All(picture.Path("stroke-width", "2"), point =>
            Assert.Equal(picture.Down(Median(picture.XAt(point.X))), point.Y, Pixel)
        );

        double use = Arrhenius(60);
        double error = Math.Sqrt(variance * (1.0 / rows.Length + Math.Pow(use - meanX, 2) / spread));
        foreach (double quantile in (double[])[below, above])
        {
            (double, double) edge = (use, Median(use) + quantile * error);
            Assert.Contains(picture.Path("stroke-width", "4"), point => picture.IsAt(point, edge));
            Assert.Contains(picture.Path("fill-opacity", "0.18"), point => picture.IsAt(point, edge));
        }

        double Median(double x) => meanY + slope * (x - meanX);
    }

    [Fact]
    public void TheUseLineIsStraightOnWeibullPaper()
    {
        RegressResult result = Request("degC=60", "degC:arrhenius").Run(Data("suspended"), cancellation: Token);
        FamilyDistribution use = result.Fit.At(Condition.Parse("degC=60"));
        Picture picture = new(result.Plots(Token)[1], Math.Log, percent => Math.Log(-Math.Log(1 - percent / 100)));
        Assert.All(picture.Path("stroke-width", "3"), point =>
        {
            double height = use.ValueOf("shape") * (picture.XAt(point.X) - Math.Log(use.ValueOf("scale")));
            Assert.Equal(picture.Down(height), point.Y, 3 * Pixel);
        });
    }

    [Fact]
    public void AMovedRowKeepsItsFractionsFailed()
    {
        RegressionTerms terms = RegressionTerms.Of("degC:arrhenius") with { ShapeCovariates = [new("degC")] };
        RegressionFit fit = new RegressRequest { Terms = terms }
            .Run(Data("exact"), cancellation: Token)
            .Fit;
        PlotCondition from = PlotCondition.At(fit, Condition.Parse("degC=140"));
        PlotCondition to = PlotCondition.At(fit, Condition.Parse("degC=60"));
        Observation moved = from.Move(Observation.FailedBetween(100, 900, 3).EnteredAt(50), to)!.Value;

        Assert.Equal(3, moved.Count);
        Close(Expected(50), moved.Entry!.Value, 1e-10);
        Close(Expected(100), moved.Lower, 1e-10);
        Close(Expected(900), moved.Upper, 1e-10);

        double Expected(double age) =>
            to.Member!.ValueOf("scale")
            * Math.Pow(age / from.Member!.ValueOf("scale"), from.Member.ValueOf("shape") / to.Member.ValueOf("shape"));
    }

    [Fact]
    public void ThinningKeepsRareFailuresAndTheCountOfUnits()
    {
        LifeData fleet = LifeData.FromTimes([3, 5, 8], [.. Enumerable.Range(0, 30_000).Select(i => 10.0 + i % 3)]);
        Observation[] rows = [.. RowSample.ForMarks(fleet).Select(item => item.Row)];

        Assert.InRange(rows.Length, 500, 1003);
        Assert.Equal(3, rows.Count(row => row.Kind == ObservationKind.Failure));
        Assert.Equal(fleet.Units, rows.Sum(row => row.Count));
        Assert.InRange(rows.Where(row => row.Lower == 11).Sum(row => row.Count), 9000, 11_000);
    }

    [Fact]
    public void AComparisonShowsTheLifeAtUseByFamily()
    {
        CompareRegressionsRequest request = new()
        {
            Terms = RegressionTerms.Of("degC:arrhenius"),
            Uses = [Condition.Parse("degC=60")],
        };
        AssertDrawn($"life-stress lives {Checks}", request.Run(Data("suspended"), cancellation: Token));
    }

    private static double Arrhenius(double celsius) => 11604.518 / (celsius + 273.15);

    private static RegressRequest Request(string use, params string[] covariates) =>
        new() { Terms = RegressionTerms.Of(covariates), Uses = use.Length > 0 ? [Condition.Parse(use)] : [] };

    private static LifeData Data(string scheme)
    {
        int[] units = [.. Enumerable.Range(0, 90)];
        return LifeData
            .FromRows(units.Select(Row))
            .WithCovariate("degC", [.. units.Select(i => Temperatures[i % 3])])
            .WithCovariate("load", [.. units.Select(i => i * 7.0 % 23)])
            .WithFactor("maker", units.Select(i => i % 2 == 0 ? "A" : "B"));

        Observation Row(int i)
        {
            double scale = 400 * Math.Exp(0.3 * (Arrhenius(Temperatures[i % 3]) - Arrhenius(140)));
            double age = new Weibull(2, scale).Quantile((i * 37 % 91 + 0.5) / 91);
            double inspected = 150 * Math.Floor(age / 150);
            return scheme switch
            {
                "suspended" when age > 1500 => Observation.Survived(1500),
                "inspected" when inspected == 0 => Observation.FailedBy(150),
                "inspected" => Observation.FailedBetween(inspected, inspected + 150),
                "late" when age > 100 => Observation.FailedAt(age).EnteredAt(10 + i),
                _ => Observation.FailedAt(age),
            };
        }
    }

    private static void AssertDrawn(string names, AnalysisResult result)
    {
        IReadOnlyList<Plot> plots = result.Plots(Token);
        Assert.Equal(names, string.Join(' ', plots.Select(plot => plot.Name)));
        foreach (Plot plot in plots)
        {
            XElement svg = XElement.Parse(plot.Svg);
            Assert.DoesNotMatch("NaN|Infinity|∞", plot.Svg);
            Assert.NotEmpty(svg.Element(svg.Name)!.Elements());
        }
    }

    /// <summary>Reads a plot as a person would: by its labelled ticks.</summary>
    private sealed partial class Picture
    {
        private readonly XElement frame;
        private readonly (double Value, double Pixel)[] across;
        private readonly (double Value, double Pixel)[] down;

        public Picture(Plot plot, Func<double, double> x, Func<double, double> y)
        {
            XElement svg = XElement.Parse(plot.Svg);
            frame = svg.Element(svg.Name)!;
            across = Ticks("middle", x, text => (double)text.Attribute("x")! - (double)frame.Attribute("x")!);
            down = Ticks("end", y, text => (double)text.Attribute("y")! - 4.5 - (double)frame.Attribute("y")!);

            (double, double)[] Ticks(string anchor, Func<double, double> transform, Func<XElement, double> place) =>
                [
                    .. svg.Elements()
                        .Where(text => text.Attribute("text-anchor")?.Value == anchor && char.IsDigit(text.Value[0]))
                        .Select(text => (transform(Number(text.Value)), place(text)))
                        .Order(),
                ];
        }

        public double Across(double x) => Through(across[0], across[^1], x);

        public double Down(double y) => Through(down[0], down[^1], y);

        public double XAt(double pixel) =>
            Through((across[0].Pixel, across[0].Value), (across[^1].Pixel, across[^1].Value), pixel);

        public bool IsAt((double X, double Y) pixel, (double X, double Y) value) =>
            Math.Abs(pixel.X - Across(value.X)) < Pixel && Math.Abs(pixel.Y - Down(value.Y)) < Pixel;

        public (double X, double Y)[] Path(string attribute, string value)
        {
            XElement path = frame.Elements().Single(item => item.Attribute(attribute)?.Value == value);
            return
            [
                .. Vertex()
                    .Matches(path.Attribute("d")!.Value)
                    .Select(match => (Number(match.Groups[1].Value), Number(match.Groups[2].Value))),
            ];
        }

        private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

        private static double Through((double X, double Y) first, (double X, double Y) last, double x) =>
            double.Lerp(first.Y, last.Y, (x - first.X) / (last.X - first.X));

        [GeneratedRegex(@"[ML](-?[\d.]+) (-?[\d.]+)")]
        private static partial Regex Vertex();
    }
}
