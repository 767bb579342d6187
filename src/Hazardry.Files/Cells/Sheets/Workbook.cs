namespace Hazardry.Files;

/// <summary>A sheet of a workbook. Its index starts from zero.</summary>
internal sealed record Sheet(int Index, string Name, bool IsHidden);

/// <summary>The sheets of a workbook, whatever its format.</summary>
internal abstract class Workbook
{
    public abstract IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>A damaged file shows itself by whatever exception its parser happens to meet.</summary>
    public static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InvalidInputException or OperationCanceledException))
        {
            throw FileError.In(
                name,
                $"This cannot be read as an Excel workbook: it is damaged, has a password, or is another kind of "
                    + $"file. Save it again as xlsx or CSV."
            );
        }
    }

    public abstract SheetReader Open(Sheet sheet);
}
