using System.CommandLine;
using System.Text;
using LxConformance.Cli.Shell;
using LxConformance.Foundation;

namespace LxConformance.Cli.I2c;

/// <summary>A command that prints a report, as text or as JSON.</summary>
internal abstract class I2cCommand : LxCommand
{
    protected I2cCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Options.Add(Json);

    protected Option<bool> Json { get; } = Shell.Options.Flag("--json", "Print the report as JSON.");

    /// <summary>Checks the files to be written, and tells whether standard output is free for the report.</summary>
    protected bool ReportsOnStandardOutput(ParseResult arguments, string? input, params (Option<string?> Option, FileKind Kind)[] files)
    {
        var paths = new List<string>();
        foreach (var (option, kind) in files)
        {
            if (arguments.GetValue(option) is { } path)
            {
                FileKinds.RequireReplaceable(path, kind, input ?? "");
                paths.Add(path);
            }
        }

        var places = paths.Select(path => path is "" or InputFile.StandardStream ? path : RealPath.Of(path));
        if (places.Distinct(RealPath.Comparer).Count() < paths.Count)
        {
            throw new InvalidInputException($"two outputs are both named '{Printable.Escape(paths[0])}'");
        }

        var taken = paths.Contains(InputFile.StandardStream);
        return taken && arguments.GetValue(Json)
            ? throw new InvalidInputException("--json needs standard output, so name a file in place of '-'")
            : !taken;
    }

    /// <summary>A verdict or another file may follow, so a closed pipe does not end the command.</summary>
    protected static void Write(string path, Action<Stream> write)
    {
        if (path != InputFile.StandardStream)
        {
            OutputFile.Write(path, write);
            return;
        }

        try
        {
            using var output = Console.OpenStandardOutput();
            write(output);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Cannot("write", path, error);
        }
    }

    protected static void WriteText(string path, string text) => Write(path, output => output.Write(Encoding.UTF8.GetBytes(text)));
}
