namespace Hazardry.Tests;

public class SmallMatrixTests
{
    private static readonly double[] SecondDifference = [2, -1, 0, -1, 2, -1, 0, -1, 2];

    [Fact]
    public void InvertsTheSecondDifferenceMatrix()
    {
        double[] inverse = new double[9],
            expected = [3, 2, 1, 2, 4, 2, 1, 2, 3];
        Assert.True(SmallMatrix.TryInvert(SecondDifference, 3, inverse));
        for (int i = 0; i < 9; i++)
            Close(expected[i] / 4, inverse[i], 1e-15);
    }

    [Fact]
    public void RefusesAnIndefiniteMatrix() => Assert.False(SmallMatrix.TryInvert([1, 2, 2, 1], 2, new double[4]));

    [Fact]
    public void FindsTheLargestRelativeEigenvalue() =>
        Close(
            1 / (2 - Math.Sqrt(2)),
            SmallMatrix.LargestRelativeEigenvalue([1, 0, 0, 0, 1, 0, 0, 0, 1], SecondDifference, 3),
            1e-14
        );
}
