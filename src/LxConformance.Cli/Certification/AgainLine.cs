using System.CommandLine;
using System.CommandLine.Parsing;
using LxConformance.Conformance.Running;

namespace LxConformance.Cli.Certification;

/// <summary>The command line that was given, narrowed to one vector.</summary>
internal static class AgainLine
{
    private static readonly string[] AboutTheWholeRun =
        ["--only", "--skip", "--shard", "--report", "--known-failures", "--save-known-failures", "--save", "--jobs"];

    public static string For(ParseResult arguments, string vectorId, params IEnumerable<string> added)
    {
        var result = arguments.CommandResult;
        var options = result.Children.OfType<OptionResult>()
            .Where(option => !option.Implicit && !AboutTheWholeRun.Contains(option.Option.Name))
            .SelectMany(option => option.Tokens.Count == 0
                ? [option.Option.Name]
                : option.Tokens.SelectMany(token => new[] { option.Option.Name, token.Value }));
        var rest = result.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value).ToList();
        return DecoderCommand.Quote(
            ["lxconf", result.Command.Name, .. options, .. added, "--only", vectorId, .. rest.Count == 0 ? [] : rest.Prepend("--")]);
    }
}
