using Hazardry.Files;
using Hazardry.Reports;

FitResult result = new FitRequest().Run(LifeDataFile.Read("test.csv"));
Console.Write(result);
result.Save("report.html", ResultFormat.Html);
