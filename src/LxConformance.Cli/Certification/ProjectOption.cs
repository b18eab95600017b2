using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Running;

namespace LxConformance.Cli.Certification;

/// <summary>The project file, which settles whatever the flags leave unsaid.</summary>
internal sealed class ProjectOption
{
    private readonly Option<string?> project =
        Options.Text("--project", "FILE", $"The project file; by default {RunSettings.FileName}, if there is one here");

    public ProjectOption(Command command) => command.Options.Add(project);

    public string PathIn(ParseResult arguments) => arguments.GetValue(project) ?? RunSettings.FileName;

    public RunSettings Under(RunSettings flags, ParseResult arguments)
    {
        var path = arguments.GetValue(project) ?? (File.Exists(RunSettings.FileName) ? RunSettings.FileName : null);
        if (path is null)
        {
            return flags;
        }

        Console.Error.WriteLine($"using {Foundation.Printable.Escape(path)}");
        return flags.Over(RunSettings.Load(path));
    }
}
