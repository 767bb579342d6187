namespace Hazardry.Reports;

/// <summary>The one place here that knows every kind of model.</summary>
internal static class ModelViews
{
    public static ModelView Of(Fit fit) =>
        fit switch
        {
            MixtureFit mixture => new MixtureView(mixture),
            _ => new ModelView(fit),
        };
}
