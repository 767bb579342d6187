namespace Hazardry.Reports;

/// <summary>
/// Each row of a regression with its residuals. They are taken at the row's one time, or for an interval at its lower
/// end, with the upper end's beside them.
/// </summary>
internal static class ResidualCsv
{
    public static void Write(CsvWriter csv, RegressionFit fit, Func<int, int?> lineOf, CancellationToken cancellation)
    {
        CovariateColumn[] columns = fit.Design.Columns;
        string[] header =
        [
            "line",
            "lower",
            "upper",
            "count",
            "entry",
            .. columns.Select(column => column.Name),
            "median",
            "standardised",
            "coxSnell",
            "standardisedUpper",
            "coxSnellUpper",
        ];
        if (!fit.Converged)
            throw new NoEstimateException(fit.Status, fit.Reason!);

        Array.ForEach(header, name => csv.Text(name));
        csv.EndRow();
        foreach ((int index, Residual residual) in Residual.AllOf(fit, cancellation).Index())
        {
            Observation row = residual.Row;
            csv.Numbers(lineOf(index) ?? double.NaN, row.Lower, row.Upper, row.Count, row.Entry ?? double.NaN);
            foreach (CovariateColumn column in columns)
                csv.Text(column.TextAt(index));

            double age = row.Kind == ObservationKind.LeftCensored ? row.Upper : row.Lower;
            csv.Numbers(residual.Median, residual.Standardised(age), residual.CoxSnell(age));
            if (row.Kind == ObservationKind.IntervalCensored)
                csv.Numbers(residual.Standardised(row.Upper), residual.CoxSnell(row.Upper));
            else
                csv.Numbers(double.NaN, double.NaN);
            csv.EndRow();
        }
    }
}
