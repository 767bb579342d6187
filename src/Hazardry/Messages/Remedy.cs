namespace Hazardry;

/// <summary>
/// Options that a <see cref="Message"/> names, with any values that it suggests. A front end can word it as flags, or
/// offer it as a button.
/// </summary>
public sealed class Remedy
{
    private readonly string code;

    internal Remedy(IEnumerable<(string Option, string? Value)> settings, string code)
        : this(settings.Select(setting => KeyValuePair.Create(setting.Option, setting.Value)), code) { }

    private Remedy(IEnumerable<KeyValuePair<string, string?>> settings, string code)
    {
        Settings = [.. settings];
        this.code = code;
    }

    /// <summary>
    /// Each option by its type and property, such as <c>ReadOptions.Status</c>, with its value as a person would type
    /// it.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string?>> Settings { get; }

    /// <summary>The remedy as a C# caller would write it.</summary>
    public override string ToString() => code;

    /// <summary>Both remedies, to be applied together.</summary>
    internal Remedy And(Remedy other) => new(Settings.Concat(other.Settings), $"{code}, {other.code}");
}
