using System.CommandLine;
using System.CommandLine.Parsing;
using LxConformance.Foundation;

namespace LxConformance.Cli.Shell;

/// <summary>Words a command line's first mistake.</summary>
internal static class UsageError
{
    public static string Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var cause = parsed.UnmatchedTokens switch
        {
            [['-', _, ..] option, ..] => Spelling.Unknown("option", option, command.Options.Select(known => known.Name)),
            [var word, ..] when command.Subcommands.Count > 0 =>
                Spelling.Unknown("command", word, command.Subcommands.Select(known => known.Name)),
            _ => parsed.Errors[0].Message,
        };
        return $"{cause}\nSee '{PathOf(parsed.CommandResult)} --help'.";
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "lxconf";
}
