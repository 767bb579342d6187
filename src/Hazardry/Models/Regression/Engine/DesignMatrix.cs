using System.Runtime.InteropServices;

namespace Hazardry;

/// <summary>
/// The terms of every row of some <see cref="AxisData"/>, in the bases of the location and the shape. It can be
/// reloaded.
/// </summary>
internal sealed class DesignMatrix
{
    private readonly Design design;
    private readonly AxisData data;
    private readonly Formula formula;
    private readonly int locations;

    /// <param name="design">The covariates.</param>
    /// <param name="data">The rows.</param>
    /// <param name="isKnown">Whether each working parameter is held.</param>
    public DesignMatrix(Design design, AxisData data, bool[] isKnown)
    {
        this.design = design;
        this.data = data;
        formula = design.Formula;
        locations = formula.Location.Count;
        Location = new(formula.Location, isKnown[..locations]);
        Shape = new(formula.Shape, isKnown[locations..]);
        Parts = Array.ConvertAll(data.Columns, column => new TermRows(column, formula.Dimension));
    }

    public Basis Location { get; }

    public Basis Shape { get; }

    /// <summary>The terms of each of the data's columns, in their order.</summary>
    public TermRows[] Parts { get; }

    /// <summary>For each row of the data, the design's row whose covariates it has; null if that is its own.</summary>
    public List<int>? Sources { get; set; }

    /// <summary>The design's row whose covariates a row of a column has.</summary>
    public int SourceOf(TermColumn column, int row) => Sources?[column.SourceRows![row]] ?? column.SourceRows![row];

    /// <summary>Writes every term, in the bases, for one value of each variable.</summary>
    public void TermsAt(ReadOnlySpan<double> values, Span<double> terms)
    {
        Location.TermsAt(values, terms);
        Shape.TermsAt(values[formula.Location.Variables.Length..], terms[locations..]);
    }

    /// <summary>
    /// Whether values have more leverage than any row: in an orthonormal basis, that is a squared length.
    /// </summary>
    public bool IsBeyondEveryRow(ReadOnlySpan<double> values)
    {
        const double Margin = 1.5;
        Span<double> terms = stackalloc double[locations];
        Location.TermsAt(values, terms);
        double leverage = SmallMatrix.Dot(terms, terms);
        foreach (TermRows part in Parts)
        {
            for (int row = 0; row < part.Column.Count; row++)
            {
                part.Read(row, terms);
                if (Margin * SmallMatrix.Dot(terms, terms) >= leverage)
                    return false;
            }
        }
        return true;
    }

    /// <summary>Works out the terms of the rows that the data now has, of which there must be some.</summary>
    /// <exception cref="InvalidInputException">A free term is constant, or follows from others.</exception>
    public void Load()
    {
        TermColumn first = Array.Find(data.Columns, column => column.Count > 0)!;
        double[] centre = design.ValuesAt(SourceOf(first, 0));
        Location.CentreOn(centre);
        Shape.CentreOn(centre.AsSpan(formula.Location.Variables.Length));

        Span<double> sums = stackalloc double[SumsLength];
        sums.Clear();
        foreach (TermRows part in Parts)
        {
            part.Reserve();
            if (part.Column.Chunks == 1)
                Fill(part, chunk: 0, sums);
            else if (part.Column.Chunks > 1)
                Workers.AddUp(part.Column.Chunks, data.Threads, sums, FillerOf(part));
        }

        Location.Choose(sums);
        Shape.Choose(sums[(locations * locations)..]);
        foreach (TermRows part in Parts)
        {
            if (part.Column.Chunks == 1)
                Orthogonalise(part, chunk: 0);
            else if (part.Column.Chunks > 1)
                OrthogonaliseChunks(part);
        }
    }

    private int SumsLength => locations * locations + formula.Shape.Count * formula.Shape.Count;

    private Action<int, double[]> FillerOf(TermRows part) => (chunk, sums) => Fill(part, chunk, sums);

    private void OrthogonaliseChunks(TermRows part) =>
        Workers.For(part.Column.Chunks, data.Threads, chunk => Orthogonalise(part, chunk));

    /// <summary>Writes a chunk's centred terms, and adds up their products.</summary>
    private void Fill(TermRows part, int chunk, Span<double> sums)
    {
        int most = Math.Min(TermRows.BlockRows, Lanes.Padded(part.Column.Count));
        Span<int> allSources = stackalloc int[most];
        Span<double> allValues = stackalloc double[most];
        int inLocation = formula.Location.Variables.Length;
        (int first, int end) = part.BlocksOf(chunk);
        for (int index = first; index < end; index++)
        {
            TermBlock block = part[index];
            Span<int> sources = allSources[..(block.Length * Vec.Count)];
            Span<double> values = allValues[..sources.Length];

            // Padding repeats the last row.
            for (int i = 0; i < sources.Length; i++)
                sources[i] = SourceOf(part.Column, Math.Min(index * TermRows.BlockRows + i, part.Column.Count - 1));
            for (int variable = 0; variable < design.Values.Length; variable++)
            {
                double[] column = design.Values[variable];
                for (int i = 0; i < sources.Length; i++)
                    values[i] = column[sources[i]];
                ReadOnlySpan<Vec> lanes = MemoryMarshal.Cast<double, Vec>(values);
                if (variable < inLocation)
                    formula.Location.Fill(variable, lanes, block);
                else
                    formula.Shape.Fill(variable - inLocation, lanes, block.From(locations));
            }

            Location.Centre(block);
            Shape.Centre(block.From(locations));
            if (part.Column == data.Entries)
                continue;

            Location.AddProducts(block, sums);
            Shape.AddProducts(block.From(locations), sums[(locations * locations)..]);
        }
    }

    private void Orthogonalise(TermRows part, int chunk)
    {
        (int first, int end) = part.BlocksOf(chunk);
        for (int block = first; block < end; block++)
        {
            Location.Orthogonalise(part[block]);
            Shape.Orthogonalise(part[block].From(locations));
        }
    }
}
