using System.Runtime.InteropServices;

namespace Hazardry;

/// <summary>
/// Starting values for a regression: slopes by least squares, as if every row were a failure, and then the family's
/// own start on what the slopes leave.
/// </summary>
internal sealed class RegressionStart(RegressionLikelihood likelihood)
{
    private readonly int locations = likelihood.Locations;

    /// <summary>
    /// The data less the slopes' part of each row's location, which is a sample from one distribution.
    /// </summary>
    public AxisData Residuals { get; } = new();

    /// <summary>
    /// Sets the free slopes of a point whose held parameters are in place, and whose others are zero.
    /// </summary>
    public void GuessSlopes(Span<double> point)
    {
        // The terms are orthonormal, so each slope is a mean product.
        Span<double> products = stackalloc double[locations];
        products.Clear();
        Span<Vec> room = stackalloc Vec[TermRows.BlockRows / Vec.Count];
        double count = 0;
        foreach (TermRows rows in likelihood.Matrix.Parts)
        {
            for (int index = 0; rows.Column != likelihood.Data.Entries && index < rows.Blocks; index++)
            {
                TermBlock block = rows[index];
                Span<Vec> excess = room[..block.Length];
                block.Combine(point[..locations], excess);
                LaneSpans.AddScaled(excess, -1, MemoryMarshal.Cast<double, Vec>(rows.RowsOf(index).X));

                for (int term = 1; term < locations; term++)
                    products[term] -= LaneSpans.Dot(excess, block[term]);
                count += block.Length * Vec.Count;
            }
        }

        for (int term = 1; term < locations; term++)
            point[term] = likelihood.Held[term] ? point[term] : products[term] / count;
    }

    /// <summary>Works out the <see cref="Residuals"/> under a point's slopes.</summary>
    public void TakeOutSlopes(ReadOnlySpan<double> point)
    {
        Residuals.CopyFrom(likelihood.Data);
        Span<Vec> room = stackalloc Vec[TermRows.BlockRows / Vec.Count];
        for (int part = 0; part < Residuals.Columns.Length; part++)
        {
            TermRows rows = likelihood.Matrix.Parts[part];
            for (int index = 0; index < rows.Blocks; index++)
            {
                Span<Vec> shifts = room[..rows[index].Length];
                rows[index].From(1).Combine(point[1..locations], shifts);
                Residuals.Columns[part].ShiftBack(index * TermRows.BlockRows, shifts);
            }
        }
        Residuals.FindLatestAlive();
    }

    /// <summary>Fills in whichever of the two intercepts is NaN, from the <see cref="Residuals"/>.</summary>
    public void CompleteIntercepts(Span<double> point)
    {
        Span<double> intercepts = [point[0], point[locations]];
        StartingValues.Complete(Residuals, likelihood.Formulas, intercepts);
        point[0] = intercepts[0];
        point[locations] = intercepts[1];
    }
}
