namespace Hazardry.Files;

/// <summary>The <see cref="ReadOptions"/> as messages name them.</summary>
internal static class ReadSettings
{
    public static Setting Time { get; } = new("ReadOptions.Time");

    public static Setting Status { get; } = new("ReadOptions.Status");

    public static Setting Count { get; } = new("ReadOptions.Count");

    public static Setting Lower { get; } = new("ReadOptions.Lower");

    public static Setting Upper { get; } = new("ReadOptions.Upper");

    public static Setting Entry { get; } = new("ReadOptions.Entry");

    public static Setting Failed { get; } = new("ReadOptions.Failed", value => $"[\"{value}\"]");

    public static Setting Sheet { get; } = new("ReadOptions.Sheet");

    public static Setting Delimiter { get; } = new("ReadOptions.Delimiter", Character);

    public static Setting DecimalMark { get; } = new("ReadOptions.DecimalMark", Character);

    public static Setting Encoding { get; } = new("ReadOptions.Encoding");

    /// <summary>The parameter of <c>LifeDataFile.ReadGroups</c> that names the column of groups.</summary>
    public static Setting By { get; } = new("ReadGroups.by");

    /// <summary>Says that no column is a status, so that every row is a failure.</summary>
    public static Remedy NoStatus => Status.To("none");

    /// <summary>Reads two columns, given by number, as the ages at which each unit entered and left.</summary>
    public static Remedy EntryAndTime(int entry, int time) => Entry.To(entry).And(Time.To(time));

    private static string Character(string name) =>
        name switch
        {
            "comma" => "','",
            "point" => "'.'",
            "semicolon" => "';'",
            "space" => "' '",
            _ => $"'{name}'",
        };
}
