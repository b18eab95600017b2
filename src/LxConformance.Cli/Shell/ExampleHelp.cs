using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace LxConformance.Cli.Shell;

/// <summary>The standard help, followed by the command's examples.</summary>
internal sealed class ExampleHelp(HelpAction standard) : SynchronousCommandLineAction
{
    private static readonly string[] FirstSteps = ["lxconf demo", "lxconf run --device fx2 -- python3 decoder.py"];

    public override bool ClearsParseErrors => true;

    public static void Install(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = standard.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in (parseResult.CommandResult.Command as LxCommand)?.Examples ?? FirstSteps)
        {
            output.WriteLine($"  {example}");
        }

        return exitCode;
    }
}
