using System.Globalization;

namespace Hazardry.Tests;

public class NumberTests
{
    [Fact]
    public void DecimalsOfAnyLengthRoundAsTheRuntimeRoundsThem()
    {
        Random random = new(3);
        string Digits(int count) => string.Concat(Enumerable.Range(0, count).Select(_ => random.Next(10)));
        string[] texts =
        [
            "0.5",
            "9007199254740993",
            "9007199254740993.0",
            "9007199254740995.00",
            "4503599627370497.5",
            "999999999999999999",
            "9999999999999999999",
            "0.99999999999999999",
            .. Enumerable
                .Range(0, 50_000)
                .Select(_ => (Length: random.Next(12, 21), Whole: random.Next(12)))
                .Select(form => $"{random.Next(1, 10)}{Digits(form.Whole)}.{Digits(form.Length - form.Whole)}"),
        ];
        Assert.Equal(
            texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            LayoutTests.Read($"time|{string.Join('|', texts)}").Data.Rows.Select(row => row.Lower)
        );
    }
}
