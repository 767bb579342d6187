using Coverage;

// Prints, as Markdown, the tables of docs/intervals.md and docs/diagnostics.md.
// The first argument sets the replicates in each cell, and the second picks one table: coverage, recorded or rejection.
int replicates = args.Length > 0 ? int.Parse(args[0], System.Globalization.CultureInfo.InvariantCulture) : 5000;
string? table = args.ElementAtOrDefault(1);
if (table is null or "coverage")
    CoverageTable.Print(replicates);
if (table is null or "recorded")
    RecordedCoverageTable.Print(replicates);
if (table is null or "rejection")
    RejectionTable.Print(replicates);
