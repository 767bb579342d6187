namespace Hazardry.Cli;

/// <summary>
/// Parses the command line, runs a command, and turns whatever goes wrong into a message and an exit status.
/// </summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            int status = Dispatch(args, terminal);
            terminal.Out.Flush();
            return status;
        }
        catch (OperationCanceledException)
        {
            terminal.Fail("Interrupted. No result was written.");
            return ExitStatus.Interrupted;
        }
        catch (InvalidInputException error)
        {
            terminal.Fail(FlagWording.Of(error.Detail));
            return ExitStatus.BadInput;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Fail(error.Message);
            return ExitStatus.BadInput;
        }
        catch (NoEstimateException error)
        {
            terminal.Fail(error.Message);
            return ExitStatus.NoEstimate;
        }
        catch (OutOfMemoryException)
        {
            terminal.Fail("There is not enough memory. Group tied rows with a count column, or use a larger machine.");
            return ExitStatus.Fault;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        // A plain command rather than a RootCommand, which would take its name from the assembly.
        Command root = new("hazardry", "Life distributions from tests that were stopped early.")
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
            new FitCommand(terminal),
            new CompareCommand(terminal),
            new CurveCommand(terminal),
            new DescribeCommand(terminal),
            new SampleCommand(terminal),
            new SimulateCommand(terminal),
            new PlanCommand(terminal),
        };
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        if (parsed.Errors.Count == 0)
        {
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }

        Command command = parsed.CommandResult.Command;
        string help = command == root ? "hazardry --help" : $"hazardry {command.Name} --help";
        string? unknown = parsed
            .Tokens.Select(token => token.Value)
            .FirstOrDefault(word =>
                word.StartsWith("--", StringComparison.Ordinal) && command.Options.All(option => option.Name != word)
            );
        string problem = unknown is null ? parsed.Errors[^1].Message : $"'{unknown}' is not an option here.";
        throw new InvalidInputException($"{problem} See '{help}'.");
    }
}
