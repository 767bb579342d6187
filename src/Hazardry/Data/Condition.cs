using System.Collections.ObjectModel;
using System.Globalization;

namespace Hazardry;

/// <summary>A value for each covariate, in the data's own units: where units are tested, or used.</summary>
public sealed class Condition : IEquatable<Condition>
{
    /// <summary>The condition with these values, by column. Numbers are written with a decimal point.</summary>
    /// <exception cref="InvalidInputException">A column is named twice.</exception>
    [JsonConstructor]
    public Condition(IReadOnlyDictionary<string, string> values)
        : this(pairs: values ?? throw new ArgumentNullException(nameof(values))) { }

    internal Condition(IEnumerable<KeyValuePair<string, string>> pairs)
    {
        OrderedDictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string column, string value) in pairs)
        {
            if (!values.TryAdd(column.Trim(), value.Trim()))
                throw new InvalidInputException($"The condition names '{column.Trim()}' twice. Give it once.");
        }
        Values = new ReadOnlyDictionary<string, string>(values);
    }

    /// <summary>Each column's number or level, as text.</summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>Reads text such as <c>degC=130,maker=Acme</c>.</summary>
    /// <exception cref="InvalidInputException">It is not of that form.</exception>
    public static Condition Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        List<KeyValuePair<string, string>> pairs = [];
        string pending = "";
        foreach (string piece in text.Split(','))
        {
            // A piece with no value is the start of a header that holds a comma, or else the end of such a level.
            int sign = piece.IndexOf('=', StringComparison.Ordinal);
            if (sign >= 0)
                pairs.Add(new(pending + piece[..sign], piece[(sign + 1)..]));
            pending = sign >= 0 ? "" : $"{pending}{piece},";
        }

        if (pairs.Count == 0)
        {
            throw new InvalidInputException(
                $"'{text}' is not a condition. Write column=value, with commas between several, as in degC=40,volts=5."
            );
        }
        if (pending.Length > 0)
            pairs[^1] = new(pairs[^1].Key, $"{pairs[^1].Value},{pending[..^1]}");
        return new(pairs);
    }

    /// <summary>Whether both give the same text for the same columns.</summary>
    public bool Equals(Condition? other) =>
        other?.Values.Count == Values.Count
        && Values.All(pair => other.Values.GetValueOrDefault(pair.Key) == pair.Value);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Condition);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        Values.Values.Aggregate(0, (hash, value) => hash ^ value.GetHashCode(StringComparison.Ordinal));

    /// <summary>The condition as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => string.Join(", ", Values.Select(pair => $"{pair.Key}={pair.Value}"));

    /// <summary>The finite number that a value spells; null if it spells none.</summary>
    internal static double? NumberIn(string value)
    {
        bool isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number + 0.0 : null;
    }
}
