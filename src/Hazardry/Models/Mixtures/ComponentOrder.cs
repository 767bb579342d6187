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
        double[][] fitted = new double[count][];
        for (int k = 0; k < count; k++)
            fitted[k] = Array.ConvertAll(landmarks, p => template.Cdf(FittedQuantile(k, p)));
        double[][] wanted = [.. template.Components.Select(OnTemplateScale)];
        return ClosestOrder(fitted, wanted);

        double FittedQuantile(int k, double p) => likelihood.Data.Axis.Time(likelihood.ComponentQuantile(point, k, p));

        double[] OnTemplateScale(Distribution component) =>
            Array.ConvertAll(landmarks, p => template.Cdf(component.Quantile(p)));
    }

    public static double[] Apply(int[] order, double[] point) =>
        [.. order.SelectMany(k => point.Skip(Stride * k).Take(Stride))];

    /// <summary>The order of the fitted components with the least squared distance from the wanted ones.</summary>
    private static int[] ClosestOrder(double[][] fitted, double[][] wanted)
    {
        // The cheapest way to give the first labels to each subset of the components, which has one bit for each.
        (double Cost, int[] Order)[] best = new (double, int[])[1 << fitted.Length];
        best[0] = (0, []);
        for (int subset = 1; subset < best.Length; subset++)
        {
            IEnumerable<int> members = Enumerable.Range(0, fitted.Length).Where(k => (subset & (1 << k)) != 0);
            best[subset] = members.Select(k => EndingWith(subset, k)).MinBy(choice => choice.Cost);
        }

        return best[^1].Order;

        (double Cost, int[] Order) EndingWith(int subset, int last)
        {
            (double cost, int[] order) = best[subset ^ (1 << last)];
            double[] label = wanted[BitOperations.PopCount((uint)subset) - 1];
            double distance = fitted[last].Zip(label, (a, b) => (a - b) * (a - b)).Sum();
            return (cost + distance, [.. order, last]);
        }
    }
}
