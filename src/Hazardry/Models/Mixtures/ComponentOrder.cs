using static Hazardry.MixtureSums;

namespace Hazardry;

/// <summary>Gives a fitted mixture's components their labels, which the likelihood does not.</summary>
internal static class ComponentOrder
{
    /// <summary>
    /// Which component takes each label: by increasing median, or by closeness to the template's component of that
    /// label.
    /// </summary>
    public static int[] Of(MixtureLikelihood likelihood, double[] point, Mixture? template)
    {
        int count = likelihood.Components;
        if (template is null)
            return [.. Enumerable.Range(0, count).OrderBy(k => likelihood.ComponentQuantile(point, k, 0.5))];

        // Distances are between quantiles, on the template's probability scale, where a runaway component is still
        // finite.
        double[] landmarks = [0.1, 0.5, 0.9];
        double[][] fitted =
        [
            .. Enumerable
                .Range(0, count)
                .Select(k =>
                    Array.ConvertAll(landmarks, p =>
                        template.Cdf(likelihood.Data.Axis.Time(likelihood.ComponentQuantile(point, k, p)))
                    )
                ),
        ];
        double[][] wanted =
        [
            .. template.Components.Select(component =>
                Array.ConvertAll(landmarks, p => template.Cdf(component.Quantile(p)))
            ),
        ];

        // The cheapest way to give the first labels to each subset of the components.
        (double Cost, int[] Order)[] best = new (double, int[])[1 << count];
        best[0] = (0, []);
        for (int subset = 1; subset < best.Length; subset++)
        {
            double[] label = wanted[BitOperations.PopCount((uint)subset) - 1];
            best[subset] = Enumerable
                .Range(0, count)
                .Where(k => (subset >> k & 1) != 0)
                .Select(k =>
                    (
                        Cost: best[subset ^ 1 << k].Cost + fitted[k].Zip(label, (a, b) => (a - b) * (a - b)).Sum(),
                        Order: (int[])[.. best[subset ^ 1 << k].Order, k]
                    )
                )
                .MinBy(choice => choice.Cost);
        }

        return best[^1].Order;
    }

    public static double[] Apply(int[] order, double[] point) =>
        [.. order.SelectMany(k => point.Skip(Stride * k).Take(Stride))];
}
