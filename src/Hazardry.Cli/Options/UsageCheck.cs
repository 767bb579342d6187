namespace Hazardry.Cli;

/// <summary>
/// Finds the word at fault in a command line. The parser cannot: it takes any word for a flag's value or for the data
/// file, and then blames whatever is left over.
/// </summary>
internal sealed class UsageCheck
{
    private readonly List<string> operands = [];
    private readonly Command root;
    private Command command;

    private UsageCheck(Command root)
    {
        this.root = root;
        command = root;
    }

    private IEnumerable<Option> Options => command.Options.Union(root.Options.Where(option => option.Recursive));

    /// <summary>What is wrong with the words; null if each has its place.</summary>
    public static string? Problem(Command root, string[] args) => new UsageCheck(root).FirstProblem(new(args));

    /// <summary>Whether a word is more likely a flag than a file, which may begin with a hyphen too.</summary>
    private static bool IsInFlagForm(string word) => word is ['-', _, ..] && !File.Exists(word);

    private static bool IsDataFile(string word) => word == "-" || File.Exists(word);

    private static string Suggestion(string word, IEnumerable<string> names) =>
        Spelling.Nearest(word, names) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    private string? FirstProblem(Queue<string> words)
    {
        while (words.TryDequeue(out string? word))
        {
            if (word == "--")
                break;
            if (Take(word, words) is { } problem)
                return problem;
        }

        operands.AddRange(words);
        return SpareOperand();
    }

    private string? Take(string word, Queue<string> rest)
    {
        string[] parts = word.Split(['=', ':'], 2);
        if (Find(parts[0]) is { } option)
        {
            bool holdsItsValue = parts is [_, { Length: > 0 }];
            return option is Flag flag && !holdsItsValue ? TakeValue(flag, rest) : null;
        }

        if (IsInFlagForm(word))
            return $"'{parts[0]}' is not an option here.{FlagSuggestion(parts[0])}";
        if (command == root)
            return TakeCommand(word);

        operands.Add(word);
        return null;
    }

    private string? TakeCommand(string word)
    {
        if (root.Subcommands.FirstOrDefault(known => known.Name == word) is not { } named)
            return $"'{word}' is not a command.{Suggestion(word, root.Subcommands.Select(known => known.Name))}";

        command = named;
        return null;
    }

    private string? TakeValue(Flag flag, Queue<string> rest)
    {
        string lack = $"{flag.Name} needs a value ({flag.HelpName})";
        if (!rest.TryDequeue(out string? value))
            return $"{lack}.";
        if (!IsAFlag(value))
            return null;
        return $"{lack}, but '{value}' follows it. If that is the value, write {flag.Name}={Shell.Quoted(value)}.";
    }

    /// <summary>Values such as -40, -40C and a lone hyphen are not flags; --jsno and -json are mistyped ones.</summary>
    private bool IsAFlag(string value)
    {
        bool isLongForm = value is ['-', '-', char first, ..] && char.IsAsciiLetter(first);
        bool namesAnOption = Find(value) is not null || Find("-" + value) is not null;
        return isLongForm || (value.StartsWith('-') && namesAnOption);
    }

    private string? SpareOperand()
    {
        if (command == root || operands.Count <= command.Arguments.Count)
            return null;

        string spare = operands.Find(word => !IsDataFile(word)) ?? operands[^1];
        if (command.Arguments.Count == 0)
            return $"'{spare}' is not the value of any flag.{FlagSuggestion(spare)}";
        return $"'{spare}' is one word too many: {command.Name} takes one file, and a flag one value."
            + FlagSuggestion(spare);
    }

    private string FlagSuggestion(string word) => Suggestion(word, Options.Select(option => option.Name));

    private Option? Find(string name) =>
        Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));
}
