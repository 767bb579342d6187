using System.Globalization;

namespace Hazardry;

/// <summary>Numbers as text that does not depend on the machine's locale.</summary>
internal static class Show
{
    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value) => value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>Six significant digits, for messages.</summary>
    public static string Brief(double value) => value.ToString("g6", CultureInfo.InvariantCulture);

    public static string Whole(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
