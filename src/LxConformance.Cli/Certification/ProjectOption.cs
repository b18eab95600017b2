using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Running;
using LxConformance.Foundation;
using LxConformance.Programs;

namespace LxConformance.Cli.Certification;

/// <summary>The project file, which settles whatever the flags leave unsaid.</summary>
internal sealed class ProjectOption
{
    private readonly Option<string?> project =
        Options.Text("--project", "FILE", $"The project file; by default {RunSettings.FileName}, if there is one here");

    public ProjectOption(Command command) => command.Options.Add(project);

    public string PathIn(ParseResult arguments) => arguments.GetValue(project) ?? RunSettings.FileName;

    /// <summary>The file in use; null if there is none.</summary>
    public string? FileIn(ParseResult arguments) =>
        arguments.GetValue(project) ?? (File.Exists(RunSettings.FileName) ? RunSettings.FileName : null);

    public RunSettings Under(RunSettings flags, ParseResult arguments)
    {
        if (FileIn(arguments) is not { } path)
        {
            return flags;
        }

        Console.Error.WriteLine($"using {Printable.Escape(path)}");
        return flags.Over(RunSettings.Load(path));
    }

    /// <summary>The same for a command that starts the program. lxconf may start again here, so this comes before all else.</summary>
    public RunSettings ForProgram(RunSettings flags, ParseResult arguments)
    {
        // A pipe can be read only once.
        var path = FileIn(arguments);
        if (path is null || InputFile.HoldsBytes(path))
        {
            var settings = path is null ? flags : flags.Over(RunSettings.Load(path));
            if (settings.NeedsSandbox)
            {
                Confinement.Prepare();
            }
        }

        return Under(flags, arguments);
    }
}
