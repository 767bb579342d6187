using System.Diagnostics;
using Papers;

Stopwatch clock = Stopwatch.StartNew();
Ng.Run();
Wang.Run();
UnifiedHybrid.Run();
Tian.Run();
Console.WriteLine($"\nDone in {clock.Elapsed.TotalSeconds:F0} s on {Environment.ProcessorCount} cores.");
