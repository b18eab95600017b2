using System.CommandLine;
using System.Text.RegularExpressions;
using LxConformance.Cli;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Running;

namespace LxConformance.Tests;

/// <summary>PowerShell rewrites a placeholder without quotes, and cmd.exe keeps single quotes, so only double quotes will do.</summary>
public partial class QuotedPlaceholderTests
{
    private static readonly string[] ExampleFolders = ["fixtures/decoders", "fixtures/clients", "fixtures/recipes"];

    [Test]
    public void Pages_InEveryCommand_QuoteThePlaceholders()
    {
        string[] pages =
        [
            Repository.File("README.md"),
            .. Directory.GetFiles(Repository.File("docs"), "*.md"),
            .. Directory.GetDirectories(Repository.File("src")).SelectMany(project => Directory.GetFiles(project, "*.md")),
        ];

        pages.SelectMany(File.ReadLines).SelectMany(CommandsIn).Where(HasBarePlaceholder).Should().BeEmpty();
    }

    [Test]
    public void Examples_InTheirComments_QuoteThePlaceholders()
    {
        var files = ExampleFolders.SelectMany(folder => Directory.GetFiles(Repository.File(folder), "*", SearchOption.AllDirectories));

        files.SelectMany(File.ReadLines).Where(line => line.Contains("lxconf ", StringComparison.Ordinal))
            .Where(HasBarePlaceholder).Should().BeEmpty();
    }

    [Test]
    public void Help_Everywhere_QuotesThePlaceholders() => HelpOf(CommandTree.Build()).Where(HasBarePlaceholder).Should().BeEmpty();

    [TestCase("lxconf run -- decoder {device}", true)]
    [TestCase("lxconf run -- decoder '{port}'", true)]
    [TestCase("""lxconf run -- decoder "{device}" --port={port} "x" """, true)]
    [TestCase("""lxconf run -- decoder "{device}" "--port={port}" """, false)]
    [TestCase("""Run `decoder {device}`.""", true)]
    [TestCase("""`{port}` becomes the port, as in `decoder "{port}"`.""", false)]
    public void TheCheckItself_FindsOnlyBareOnes(string line, bool isBare) => CommandsIn(line).Any(HasBarePlaceholder).Should().Be(isBare);

    // A sentence may name a placeholder by itself, in backticks.
    private static IEnumerable<string> CommandsIn(string line) => line.Split('`').Except(DecoderCommand.Placeholders);

    private static bool HasBarePlaceholder(string text) => DecoderCommand.Placeholders.Any(Quoted().Replace(text, "").Contains);

    private static IEnumerable<string> HelpOf(Command command)
    {
        Symbol[] described = [command, .. command.Options, .. command.Arguments];
        var examples = (command as LxCommand)?.Examples ?? [];
        return [.. described.Select(symbol => symbol.Description ?? ""), .. examples, .. command.Subcommands.SelectMany(HelpOf)];
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
