using Hazardry.Files;

namespace Hazardry.Cli;

/// <summary>A command that reads a data file and analyses it, whole or group by group.</summary>
internal abstract class DataCommand(string name, string help, Terminal terminal) : Command(name, help)
{
    protected Terminal Terminal => terminal;

    /// <summary>Adds the flags that every such command has. Called last, so that help lists a command's own flags first.</summary>
    protected void Complete(bool tabular)
    {
        RecordFlags record = new(this);
        FormatFlags format = new(this, tabular);
        ReportFlags report = new(this);
        FileFlags file = new(this);
        SetAction(parsed =>
        {
            Action<IResult> print = format.Read(parsed, terminal);
            Func<LifeDataFile, Input> applyPlan = record.Read(parsed);
            OutputFiles outputs = new(file.PathOf(parsed));
            Func<Input, Outcome> analyse = Prepare(parsed, outputs);
            Action<IResult, string?> writeFiles = report.Read(parsed, terminal, outputs);
            IReadOnlyList<LifeDataFile> groups = file.Read(parsed, terminal);
            return file.GroupColumn(parsed) is { } by
                ? RunGroups(by, groups, Analyse, print)
                : Analyse(groups[0]).Show(print, terminal);

            Outcome Analyse(LifeDataFile data)
            {
                Input input = applyPlan(data);
                Outcome outcome = input.Locating(() => analyse(input));
                writeFiles(outcome.Result, data.Group);
                return outcome;
            }
        });
    }

    /// <summary>Checks the command's own flags before the file is read, and returns the analysis.</summary>
    protected abstract Func<Input, Outcome> Prepare(ParseResult parsed, OutputFiles outputs);

    private int RunGroups(
        string by,
        IReadOnlyList<LifeDataFile> groups,
        Func<LifeDataFile, Outcome> analyse,
        Action<IResult> print
    )
    {
        List<GroupOutcome> outcomes = [];
        foreach (LifeDataFile group in groups)
        {
            try
            {
                Outcome outcome = analyse(group);
                outcomes.Add(new(group.Group!, outcome.Result, outcome.Failure));
            }
            catch (Exception error) when (error is InvalidInputException or NoEstimateException)
            {
                outcomes.Add(new(group.Group!, null, error.Message));
            }
        }

        GroupedResult result = new(by, outcomes);
        print(result);
        foreach (GroupOutcome failed in outcomes.Where(outcome => outcome.Error is not null))
            terminal.Fail($"{result.Label(failed)}: {failed.Error}");
        if (outcomes.Exists(outcome => outcome.Result is null))
            return ExitStatus.BadInput;
        if (outcomes.Exists(outcome => outcome.Error is not null))
            return ExitStatus.NoEstimate;
        return ExitStatus.Done;
    }
}
