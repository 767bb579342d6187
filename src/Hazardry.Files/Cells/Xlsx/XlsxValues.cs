using System.Globalization;

namespace Hazardry.Files;

/// <summary>Turns what an xlsx cell stores into what it means, by the workbook's strings, styles and epoch.</summary>
internal sealed class XlsxValues(List<string> sharedStrings, List<NumberFormat> formats, bool countsFrom1904)
{
    private const int DaysFrom1900To1904 = 1462;

    /// <summary>Excel counts a 29 February 1900 that never was.</summary>
    private const int FalseLeapDay = 60;

    /// <summary>The years 100 and 10000, as days from the end of 1899.</summary>
    private const double FirstDay = -657_435;
    private const double LastDay = 2_958_466;

    /// <summary>Reads to the end of a cell's element.</summary>
    public SheetCell Read(XmlPart cell, int column)
    {
        string? type = cell["t"];
        NumberFormat format = formats.ElementAtOrDefault(cell.Whole("s") ?? 0) ?? NumberFormat.General;
        (string? stored, bool isFormula) = Contents(cell);
        if (type == "e")
            return new(column, stored is ['#', .., '!' or '?'] or "#N/A" ? stored : "#ERROR!");

        // A formula that gives text may rightly give an empty one.
        bool isEmpty = stored == "" && type != "str";
        if (stored is null || isEmpty)
            return new(column, isFormula ? SheetCell.Unevaluated : "");

        return type switch
        {
            "s" => SheetCell.Of(column, sharedStrings[int.Parse(stored, CultureInfo.InvariantCulture)], format),
            "str" or "inlineStr" => SheetCell.Of(column, stored, format),
            "b" => SheetCell.Of(column, stored.Trim() is "1" or "true" or "TRUE"),
            "d" => IsoDate(column, stored.Trim()),
            _ => Number(column, stored, format),
        };
    }

    private static (string? Stored, bool IsFormula) Contents(XmlPart cell)
    {
        string? value = null;
        string? inline = null;
        bool isFormula = false;
        foreach (string child in cell.Children())
        {
            isFormula |= child == "f";
            if (child == "v")
                value = cell.Text();
            else if (child == "is")
                inline = cell.RichText();
        }

        return (inline ?? value, isFormula);
    }

    /// <summary>A time with no day is kept as written, since parsing would give it today's date.</summary>
    private static SheetCell IsoDate(int column, string stored)
    {
        bool hasDay = stored is [_, _, _, _, '-', ..];
        const DateTimeStyles AnyMachine = DateTimeStyles.AdjustToUniversal;
        if (hasDay && DateTime.TryParse(stored, CultureInfo.InvariantCulture, AnyMachine, out DateTime date))
            return SheetCell.Of(column, date);
        return new(column, stored);
    }

    private SheetCell Number(int column, string stored, NumberFormat format)
    {
        if (!double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return SheetCell.Of(column, stored, format);
        if (format.ShowsDuration && Math.Abs(number) < LastDay)
            return SheetCell.Of(column, TimeSpan.FromMilliseconds(Math.Round(number * TimeSpan.MillisecondsPerDay)));
        if (format.ShowsDate && DaysFrom1899(number) is > FirstDay and < LastDay and double days)
            return SheetCell.Of(column, DateTime.FromOADate(days));
        return SheetCell.Of(column, number, format);
    }

    private double DaysFrom1899(double serial)
    {
        if (countsFrom1904)
            return serial + DaysFrom1900To1904;
        return serial is >= 0 and < FalseLeapDay ? serial + 1 : serial;
    }
}
