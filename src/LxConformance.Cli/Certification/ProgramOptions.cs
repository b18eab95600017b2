using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Running;

namespace LxConformance.Cli.Certification;

/// <summary>The decoder's command, and how to run it.</summary>
internal sealed class ProgramOptions
{
    private readonly Argument<string[]> words = new("command")
    {
        Description = "The decoder and its arguments, after '--'. "
            + "It may hold \"{device}\", \"{file}\", \"{port}\", \"{host}\" and \"{output}\"",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<Via?> via = Options.Parsed<Via?>(
        "--via", "WAY", "stdin (the default), pty, tcp, python (through pyserial or bleak), or a port pair as OURS:THEIRS", Via.Parse);
    private readonly Option<string?> outputFile =
        Options.Text("--output-file", "GLOB", "The file that the decoder writes, in place of its stdout; '*' may stand for a date");
    private readonly Option<string?> portName =
        Options.Text("--port-name", "NAME", "The port that the program has hard-coded, such as COM3 or /dev/ttyUSB0");
    private readonly Option<TimeSpan?> timeout = Options.Duration("--timeout", "The time for one vector; 15s by default");
    private readonly Option<string[]> input =
        Options.Repeated("--input", "TEXT", "A line that answers the program's prompt; may hold \"{port}\", and may be repeated");
    private readonly Option<bool> inPlace =
        Options.Flag("--in-place", "Let the program write to your real files, where lxconf would give it private ones");

    public ProgramOptions(Command command)
    {
        command.Arguments.Add(words);
        Options.AddTo(command, via, portName, outputFile, input, inPlace, timeout);
    }

    public static Option<int?> Jobs() =>
        Options.Number("--jobs",
            "Vectors to run at once; by default the processors and one, or four times the processors on a port", 1, 256);

    public RunSettings Read(ParseResult arguments) => new()
    {
        Command = ReadCommand(arguments),
        Via = arguments.GetValue(via),
        PortName = arguments.GetValue(portName),
        OutputFile = arguments.GetValue(outputFile),
        Input = arguments.GetValue(input) is { Length: > 0 } lines ? lines : null,
        IsInPlace = arguments.GetValue(inPlace) ? true : null,
        Timeout = arguments.GetValue(timeout),
    };

    private DecoderCommand? ReadCommand(ParseResult arguments)
    {
        var given = arguments.GetValue(words) ?? [];
        UsageError.RefuseOptionsAmong(given.Take(1), arguments);
        return given.Length == 0 ? null : new(given);
    }
}
