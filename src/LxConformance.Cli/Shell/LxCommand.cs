using System.CommandLine;

namespace LxConformance.Cli.Shell;

/// <summary>A command whose help ends with examples. One that only groups others does not override <see cref="Run"/>.</summary>
internal class LxCommand : Command
{
    public LxCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(arguments => (int)Run(arguments, Interruption.Token));
    }

    public IReadOnlyList<string> Examples { get; }

    protected virtual ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        Console.Error.WriteLine($"lxconf: '{Name}' needs one of: {string.Join(", ", Subcommands.Select(command => command.Name))}");
        return ExitCode.Unusable;
    }
}
