using Coverage;

// Prints, as Markdown, the tables of docs/intervals.md and docs/diagnostics.md. An argument sets the replicates in each cell.
int replicates = args is [string count] ? int.Parse(count, System.Globalization.CultureInfo.InvariantCulture) : 5000;
CoverageTable.Print(replicates);
RejectionTable.Print(replicates);
