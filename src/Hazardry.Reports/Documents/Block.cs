namespace Hazardry.Reports;

/// <summary>A piece of a readable result. All of its text is plain: each renderer escapes it.</summary>
internal abstract record Block(string? Title);

/// <summary>Labelled lines.</summary>
internal sealed record Facts(IReadOnlyList<(string Label, string Text)> Lines, string? Title = null) : Block(Title);

/// <summary>
/// A table whose first <paramref name="TextColumns"/> columns are labels and whose others are numbers.
/// </summary>
internal sealed record Grid(string[] Header, IReadOnlyList<string[]> Rows, string? Title = null, int TextColumns = 1)
    : Block(Title)
{
    public static Grid Of(string title, IReadOnlyList<string> names, Matrix matrix) =>
        new(
            ["", .. names],
            [
                .. names.Select(
                    (name, row) =>
                        (string[])[name, .. names.Select((_, column) => Figures.Rounded(matrix[row, column], 6))]
                ),
            ],
            title
        );
}

internal sealed record Paragraph(string Text, string? Title = null) : Block(Title);

/// <summary>The start of a part of a report.</summary>
internal sealed record Section(string Heading) : Block(Heading);

/// <summary>A list of sentences, in a report.</summary>
internal sealed record Bullets(IReadOnlyList<string> Items, bool AreWarnings = false) : Block(Title: null);

/// <summary>Plots side by side, in a report.</summary>
internal sealed record Gallery(IReadOnlyList<Plot> Plots) : Block(Title: null);
