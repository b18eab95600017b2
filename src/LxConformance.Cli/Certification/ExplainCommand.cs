using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Reports;

namespace LxConformance.Cli.Certification;

internal sealed class ExplainCommand : LxCommand
{
    private readonly Argument<string?> id =
        new("id") { Description = "A rule or vector ID; none to list the rules", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> markdown = Shell.Options.Flag("--markdown", "Print the table of clauses, rules and vectors");

    public ExplainCommand()
        : base("explain", "Explain a rule or a vector.", "lxconf explain UB-INTERVAL", "lxconf explain fx2/spectrum/loss")
    {
        Arguments.Add(id);
        Options.Add(markdown);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        Console.Write((arguments.GetValue(id), arguments.GetValue(markdown)) switch
        {
            ({ } given, _) => new Catalogue().Explain(given),
            (_, true) => new Catalogue().ToMarkdown(),
            _ => string.Concat(Catalogue.AllRules.Select(rule => $"{rule.Id,-26}{rule.LevelName,-8}{rule.Clause}\n")),
        });
        return ExitCode.Done;
    }
}
