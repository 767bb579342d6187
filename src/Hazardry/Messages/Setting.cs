namespace Hazardry;

/// <summary>
/// An option that a message can name. In an interpolated <see cref="Message"/> it becomes a <see cref="Remedy"/>.
/// </summary>
/// <param name="Name">Its type and property, such as <c>ReadOptions.Status</c>.</param>
/// <param name="Code">Turns a value as a person would type it into C#. Without it, the value is quoted.</param>
internal sealed record Setting(string Name, Func<string, string>? Code = null)
{
    /// <summary>The option with no value.</summary>
    public Remedy Itself => new([(Name, null)], Name);

    /// <summary>The option set to a value.</summary>
    public Remedy To(string value) => new([(Name, value)], $"{Name} = {Code?.Invoke(value) ?? $"\"{value}\""}");

    /// <inheritdoc cref="To(string)"/>
    public Remedy To(double value) => To(Show.Exact(value));
}
