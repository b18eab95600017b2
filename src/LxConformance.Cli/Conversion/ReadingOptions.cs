using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Foundation;
using LxConformance.Recordings;
using LxConformance.Recordings.Import;

namespace LxConformance.Cli.Conversion;

/// <summary>The options of every command that reads a recording.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string?> channels =
        Options.Text("--channels", "A,B", "The channels to read, by name or by number from 1.");
    private readonly Option<double?> rate = Options.Number(
        "--input-rate", "The recording's sampling rate in Hz, when it has none or a wrong one.", RecordingLimits.LowestRate,
        RecordingLimits.HighestRate);

    private readonly Option<string?> unit =
        Unit("--input-unit", "The unit of signals for which the recording states none, such as uV or mV.");
    private readonly Option<string?> timeColumn =
        Options.Text("--time-column", "NAME", "The column of times, when it has an unusual name.");

    public ReadingOptions(Command command) => Options.AddTo(command, channels, rate, unit, timeColumn);

    public static Option<string?> Unit(string name, string description) => Options.Parsed<string?>(
        name, "UNIT", description, text =>
            Units.Known(text) ?? throw new InvalidInputException(Spelling.Unknown("unit", text, Units.Names)));

    public ReadOptions Read(ParseResult arguments, Job job) => new()
    {
        Channels = arguments.GetValue(channels)?.Split(',',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
        Rate = arguments.GetValue(rate),
        Unit = arguments.GetValue(unit),
        TimeColumn = arguments.GetValue(timeColumn),
        Job = job,
    };
}
