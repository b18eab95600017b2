using System.CommandLine;
using System.CommandLine.Parsing;
using LxConformance.Cli.Shell;
using LxConformance.Cli.Web;
using LxConformance.Conformance.Running;
using LxConformance.Devices;
using LxConformance.Devices.Identities;
using LxConformance.Emulation.Live;
using LxConformance.Emulation.StandIns;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Programs;
using LxConformance.Protocol;

namespace LxConformance.Cli.Emulation;

internal sealed class EmulateCommand : LxCommand
{
    private readonly Argument<string[]> devices = new("DEVICE")
    {
        Description =
            $"{string.Join(", ", DeviceModel.Names)}. A family's name stands for its last model. Name several to run them together. "
            + "A command after '--' is run with them; it may hold \"{port}\", \"{host}\" and \"{url}\".",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly DestinationOptions destinations = new();
    private readonly ScenarioOptions scenarios = new();
    private readonly ReplayOptions replays = new();
    private readonly WebOptions web = new();
    private readonly Option<string[]> portNames = Shell.Options.Repeated(
        "--port-name", "NAME", "The port or Bluetooth address that the command has hard-coded, such as COM3.");
    private readonly Option<UsbSerial?> usbId = Shell.Options.Parsed<UsbSerial?>(
        "--usb-id", "VID:PID", "To the command and to browsers, show the serial port as a USB adapter's with these IDs.", UsbSerial.Parse);
    private readonly Option<string[]> truth = Shell.Options.Repeated(
        "--truth", "FILE", "Also write every true beat, breath, artefact and state.");
    private readonly Option<bool> realtime = Shell.Options.Flag("--realtime", "Pace --out as a port is paced.");
    private readonly Option<double?> speed = Shell.Options.Number(
        "--speed", "Run this many times faster than real time.", Pacer.SlowestSpeed, Pacer.FastestSpeed);
    private readonly Option<bool> wait = Shell.Options.Flag(
        "--wait", "Start the clock only when a host first opens the pseudo-terminal (Linux) or connects. A command implies it.");
    private readonly Option<int?> baud = Shell.Options.Number("--baud", "The speed of --port (default 115200).", 50, 12_000_000);
    private readonly Option<int?> count = Shell.Options.Number(
        "--count", "Run this many of each device; put {n} in paths for their numbers.", 1, 1000);
    private readonly Option<bool> noView = Shell.Options.Flag(
        "--no-view", "On a terminal, read events as lines in place of showing the live view.");

    public EmulateCommand()
        : base(
            "emulate",
            "Be a device: into a file, on a port, for a command, or in a browser.",
            [
                .. DeviceKind.All.SelectMany(kind => kind.Examples),
                "lxconf emulate fx2 --port-name COM3 -- python3 app.py",
                "lxconf emulate linkband --web 8080 --web-root dist",
            ])
    {
        Arguments.Add(devices);
        Shell.Options.AddTo(
            this,
            [
                .. destinations.All, portNames, usbId, .. web.All, .. scenarios.All, truth, .. replays.All,
                realtime, speed, wait, baud, count, noView,
            ]);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        using var display = new JobDisplay(interrupted);
        var (named, command) = SplitWords(arguments);
        if (command is not null && named.Any(HasPort))
        {
            Confinement.Prepare();
        }

        var site = web.Read(arguments);
        var plans = Plan(arguments, named, hasOwnHost: command is not null || site is not null, display);
        var names = ReadPortNames(arguments, command, plans.Count);
        var isPaced = arguments.GetValue(realtime) || arguments.GetValue(speed) is not null;
        if (isPaced || plans.Exists(plan => plan.Destination.Kind != DestinationKind.File))
        {
            using var guest = command is null ? null : new GuestProgram(command, names, hasWeb: site is not null, display);
            using var run = new LiveRun(display)
            {
                Guest = guest,
                Site = site,
                Adapter = arguments.GetValue(usbId),
                Baud = arguments.GetValue(baud) ?? SerialPorts.DeviceBaud,
            };
            run.Start(plans, arguments.GetValue(speed) ?? 1, waitsForHost: arguments.GetValue(wait) || guest is not null);
            run.Attend(mayShowView: !arguments.GetValue(noView), interrupted);
            return (ExitCode?)guest?.ExitCode ?? ExitCode.Done;
        }

        if (scenarios.IsEndless(arguments) && plans.Exists(plan => plan.Destination.Address != InputFile.StandardStream))
        {
            throw new InvalidInputException(
                "--forever would fill the disk; give --duration, or write to standard output with --out -");
        }

        plans.ForEach(plan => FileRun.Write(plan, scenarios.IsEndless(arguments), display));
        return ExitCode.Done;
    }

    private static bool HasPort(string device) => DeviceModel.Names.Contains(device, StringComparer.OrdinalIgnoreCase)
        && new Listing(DeviceModel.Parse(device)).Identity is not GattProfile;

    private static void RequireReplaceable(EmulationPlan plan)
    {
        if (plan.Destination is (DestinationKind.File, var path))
        {
            FileKinds.RequireReplaceable(path, FileKind.DeviceStream, plan.Inputs);
        }

        if (plan.TruthPath is not null)
        {
            FileKinds.RequireReplaceable(plan.TruthPath, FileKind.TruthFile, plan.Inputs);
        }
    }

    private static void RequireSeparateOutputs(List<EmulationPlan> plans)
    {
        var paths = plans.Where(plan => plan.Destination.Kind is not (DestinationKind.Tcp or DestinationKind.Unnamed))
            .Select(plan => plan.Destination.Address)
            .Concat(plans.Select(plan => plan.TruthPath).OfType<string>()).ToList();
        if (paths.Contains(""))
        {
            throw new InvalidInputException("a destination's name is empty");
        }

        if (paths.GroupBy(Path.GetFullPath, RealPath.Comparer).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InvalidInputException($"'{Printable.Escape(repeated.First())}' is named for two outputs");
        }

        if (plans.Exists(plan => plan.Destination is { Kind: DestinationKind.File, Address: InputFile.StandardStream })
            && !Console.IsOutputRedirected)
        {
            throw new InvalidInputException(
                "packets are binary, and would garble this terminal; pipe them on, as in '--out - | lxconf decode'");
        }
    }

    // The parser hands over the words on both sides of '--' as one list. With none before it, they are all devices, as in 1.0.
    private (string[] Devices, DecoderCommand? Command) SplitWords(ParseResult arguments)
    {
        var words = arguments.GetRequiredValue(devices);
        var after = arguments.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count();
        var isCommand = after > 0 && after < words.Length && !words[^after..].All(DeviceModel.Names.Contains);
        return isCommand ? (words[..^after], new(words[^after..])) : (words, null);
    }

    private List<string>? ReadPortNames(ParseResult arguments, DecoderCommand? command, int deviceCount)
    {
        if (arguments.GetValue(portNames) is not { Length: > 0 } given)
        {
            return null;
        }

        if (command is null)
        {
            throw new InvalidInputException("--port-name is for a command after '--'; without one, name the port with --pty or --port");
        }

        var names = DestinationOptions.ForEachDevice(given, deviceCount, portNames.Name);
        return names.Contains("") || names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Count
            ? throw new InvalidInputException("--port-name must give each device a name of its own")
            : names;
    }

    private List<EmulationPlan> Plan(ParseResult arguments, string[] named, bool hasOwnHost, JobDisplay display)
    {
        UsageError.RefuseOptionsAmong(named, arguments);
        var models = named.Select(DeviceModel.Parse)
            .SelectMany(model => Enumerable.Repeat(model, arguments.GetValue(count) ?? 1)).ToList();
        var replay = replays.Read(arguments, display.Job);
        var truths = arguments.GetValue(truth) is { Length: > 0 } paths
            ? DestinationOptions.ForEachDevice(paths, models.Count, truth.Name)
            : null;
        if (replay is not null && truths is not null)
        {
            throw new InvalidInputException("--truth tells of the synthetic person, whom --replay replaces; give one or the other");
        }

        var inputs = scenarios.Sources(arguments).Concat(replay?.Paths ?? [])
            .Where(path => path == InputFile.StandardStream || File.Exists(path)).ToArray();
        var plans = scenarios.Read(arguments, models)
            .Zip(destinations.Read(arguments, models.Count, isOptional: hasOwnHost))
            .Select((pair, index) => new EmulationPlan(pair.First, pair.Second, replay, truths?[index], inputs))
            .ToList();
        if (!hasOwnHost && arguments.GetValue(usbId) is not null)
        {
            throw new InvalidInputException("--usb-id goes with --web, or with a command after '--'");
        }

        if (hasOwnHost && plans.Exists(plan => plan.Destination.Kind == DestinationKind.File))
        {
            throw new InvalidInputException("--out leaves no device for a command or for --web to open; give one or the other");
        }

        RequireSeparateOutputs(plans);
        plans.ForEach(RequireReplaceable);
        return plans;
    }
}
