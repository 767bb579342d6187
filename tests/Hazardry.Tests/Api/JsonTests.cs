using System.Text.Json;
using Hazardry.Reports;

namespace Hazardry.Tests;

#pragma warning disable xUnit1051 // The calls here are quick.
/// <summary>Results pass through System.Text.Json with its default options, and never come back as zeros.</summary>
public class JsonTests
{
    private static readonly LifeData Data = LifeData.FromRows([
        Observation.FailedAt(310),
        Observation.FailedBy(100, 2),
        Observation.FailedBetween(400, 500),
        Observation.Survived(800, 15).EnteredAt(50),
    ]);

    [Fact]
    public void ValuesComeBackAsTheyWent()
    {
        Fit fit = Weibull.Fit(Data);
        Estimate oneSided = fit.Quantile(0.1, new() { Sides = IntervalSides.Lower });
        Assert.Equal((double.PositiveInfinity, double.NaN), (oneSided.Upper, oneSided.BiasCorrected));
        Assert.Equal(oneSided, Back(oneSided));
        Assert.Equal(Data.Rows, Back(Data.Rows.ToArray()));
        Assert.Equal(Data.Rows, Back(Data).Rows);
        Assert.Equal(fit.Covariance.ToArray(), Back(fit.Covariance).ToArray());
        Assert.Equal(new Weibull(2, 100), Back(new Weibull(2, 100)));

        Quantity[] quantities =
        [
            Quantity.Mean,
            Quantity.Parameter("shape"),
            Quantity.Quantile(0.1),
            Quantity.Hazard(5),
        ];
        Assert.Equal(quantities, Back(quantities));

        CurveStep step = SurvivalCurve.Of(Data).Steps[0];
        Assert.Equal(step, Back(step));

        Simulated failures = Study
            .Run(new Weibull(2, 100), CensoringPlan.TypeI(50), new() { Units = 20, Replicates = 9 })
            .MeanFailures;
        Assert.Equal(failures, Back(failures));
    }

    [Fact]
    public void ALifeTableKeepsItsWithdrawals() =>
        Within(0.5193, SurvivalCurve.Of(Back(Repository.Example("angina"))).Survival(5).Value, 6e-5);

    [Fact]
    public void AMatrixIsItsRows() =>
        Assert.Equal("""[[1,"NaN"],[3,4]]""", JsonSerializer.Serialize(new Matrix(2, [1, double.NaN, 3, 4])));

    [Fact]
    public void JsonThatIsNoValidValueIsRefused()
    {
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Estimate>("""{"estimate":3}"""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Matrix>("[[1,2]]"));
        Assert.Throws<InvalidInputException>(() => JsonSerializer.Deserialize<Observation>("{}"));
        Assert.Throws<InvalidInputException>(() =>
            JsonSerializer.Deserialize<Observation>("""{"Lower":9,"Upper":2}""")
        );
        Assert.Throws<InvalidInputException>(() => JsonSerializer.Deserialize<Quantity>("{}"));
    }

    [Fact]
    public void EveryResultIsWrittenWithAllOfItsProperties()
    {
        LifeData bearings = Repository.Example("ball-bearings");
        Loglogistic heavy = new(0.5, 100);
        Fit lognormal = Lognormal.Fit(bearings, new() { Trace = true });
        object[] results =
        [
            lognormal,
            Weibull.Fit(LifeData.FromTimes([], [5])),
            Weibull.Fit(LifeData.FromTimes([3, 5])),
            Weibull.FitMixture(bearings, 2),
            Comparison.Of(Data),
            SurvivalCurve.Of(Data),
            lognormal.Information(),
            lognormal.GoodnessOfFit(new() { Resamples = 19 }),
            heavy,
            CensoringPlan.TypeII(5).Apply(bearings),
            Study.Run(
                heavy,
                CensoringPlan.Complete,
                new()
                {
                    Units = 5,
                    Replicates = 1,
                    Quantities = [Quantity.Mean],
                }
            ),
            Planner.Forecast(heavy, CensoringPlan.Complete, 5),
            Planner.BestRemovals(heavy, 5, 3, PlanCriterion.Trace),
            new FitRequest().Run(Data).Warnings[0],
        ];
        foreach (object result in results)
        {
            JsonElement json = JsonSerializer.SerializeToElement(result);
            Assert.All(result.GetType().GetProperties(), property =>
                Assert.True(json.TryGetProperty(property.Name, out _), property.Name)
            );
            Assert.DoesNotMatch(@"(?<!(WithdrawnWithin|ByReason)"":)\{\}", json.GetRawText());
        }
    }

    [Fact]
    public void ADistributionOrPlanCarriesItsText()
    {
        Distribution life = new Weibull(2, 100);
        Assert.Contains("weibull:shape=2,scale=100", JsonSerializer.Serialize(life));
        Assert.Contains("type2:r=5", JsonSerializer.Serialize(CensoringPlan.TypeII(5)));
    }

    private static T Back<T>(T value)
    {
        T once = JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
        return JsonSerializer.Deserialize<T>(
            JsonSerializer.Serialize(once, JsonSerializerOptions.Web),
            JsonSerializerOptions.Web
        )!;
    }
}
