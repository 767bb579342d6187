namespace Hazardry.Tests;

/// <summary>Small simulated samples on which a shape that varies misleads one climb. The values are SciPy's.</summary>
public class VaryingShapeTests
{
    private const string Regress = "regress --resamples 19 --json tests/data/regression";

    [Fact]
    public void TheHigherOfTwoPeaksIsFound()
    {
        const string Terms =
            "--covariate va:arrhenius-fahrenheit --covariate vb:arrhenius-fahrenheit --covariate vc:factor=B";
        Run run = Run.Of(
            $"{Regress}/two-peaks.csv --dist logistic {Terms} --shape-covariate va:arrhenius-fahrenheit --fix vc=A=-14.9546"
        );
        Within(-41.928, run.Number("logLikelihood"), 5e-4);
        Close(-0.583909, run.Number("shapeCoefficients.va.estimate"), 1e-4);
        run.Failed(0, "several peaks");
    }

    /// <summary>
    /// At an intercept of 7.03506, where the first branch leaves the region, the second is 0.3 inside it.
    /// </summary>
    [Fact]
    public void ABoundFollowsTheSecondBranch()
    {
        Run run = Run.Of($"{Regress}/two-branches.csv --covariate va --shape-covariate va");
        Assert.InRange(run.Number("coefficients.intercept.lower"), 6, 7.03);
    }

    [Fact]
    public void ALevelWhoseFailuresCanBePlacedExactlyLeavesNoMaximum() =>
        Run.Of(
                $"{Regress}/level-collapses.csv --dist lognormal --covariate va:arrhenius-kelvin --covariate vb --shape-covariate vb --fix vb=C=0.58916"
            )
            .Failed(3, "cannot settle a sigma of its own");
}
