using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Foundation;
using LxConformance.I2c;
using LxConformance.I2c.Boards;
using LxConformance.I2c.Planning;
using LxConformance.I2c.Traces;

namespace LxConformance.Cli.I2c;

internal sealed class PlanCommand : I2cCommand
{
    private static readonly TimeSpan DefaultDuration = TimeSpan.FromSeconds(2);

    private readonly Option<string?> board = Shell.Options.Text(
        "--bus", "FILE", $"A real board in YAML, or an example: {string.Join(", ", Shipped.Boards.Names)}.");
    private readonly Option<int?> channels = Shell.Options.Number(
        "--channels", "ADC nodes, one for each channel (default 16).", 1, Arrangement.MostChannels);
    private readonly Option<int?> bits = Shell.Options.Number(
        "--bits", "Bits in a sample (default 10).", Arrangement.LeastBits, Arrangement.MostBits);
    private readonly Option<long?> rate = BusOptions.Hertz("--rate", "Samples a second on each channel (default 1000).");
    private readonly Option<int?> buses = Shell.Options.Number(
        "--buses", "Buses that share the nodes (default 1).", 1, Arrangement.MostChannels);
    private readonly Option<int?> burst = Shell.Options.Number(
        "--burst", "Bytes in each read (default 4).", 1, ReadRequest.MostBytes);
    private readonly Option<bool> twoByte = Shell.Options.Flag("--two-byte", "Send each sample as two bytes, not packed.");
    private readonly Option<bool> plain = Shell.Options.Flag("--plain", "Read without writing a register pointer.");
    private readonly Option<int?> fifo = Shell.Options.Number(
        "--fifo", "Samples that a node can hold (default 32).", 1, Arrangement.MostFifoSamples);
    private readonly Option<double?> mostLoad = Shell.Options.Number(
        "--max-load", "The highest bus load that fits, in percent (default 100).", 1.0, 100);
    private readonly Option<TimeSpan?> duration = Shell.Options.Duration("--duration", "The time to simulate (default 2s).");
    private readonly Option<long?> seed = Shell.Options.Number("--seed", "Chooses the EEG (default 0).", 0, long.MaxValue);
    private readonly Option<string?> plot = Shell.Options.Text("--plot", "FILE", "Write an SVG of bus load against burst length.");
    private readonly Option<string?> vcd = Shell.Options.Text("--vcd", "FILE", "Write the first bus's wires as a VCD.");
    private readonly BusOptions bus;

    public PlanCommand()
        : base(
            "plan",
            "Simulate a board, or a headset of ideal ADC nodes, and list what would fit. Exits 1 if the given one does not.",
            "lxconf i2c plan --bus board.yaml --max-load 80",
            "lxconf i2c plan --channels 16 --bits 12 --rate 1000 --plot load.svg",
            "lxconf i2c plan --bits 12 --two-byte --buses 2 --max-load 80 --json")
    {
        Shell.Options.AddTo(this, board, channels, bits, rate, buses, burst, twoByte, plain, fifo);
        bus = new(this);
        Shell.Options.AddTo(this, mostLoad, duration, seed, plot, vcd);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var reports = ReportsOnStandardOutput(arguments, input: null, (plot, FileKind.SvgPicture), (vcd, FileKind.VcdTrace));
        var limit = (arguments.GetValue(mostLoad) ?? 100) / 100;
        if (arguments.GetValue(board) is { } description)
        {
            return PlanBoard(description, arguments, reports, limit, interrupted);
        }

        var result = Simulate(arguments, interrupted);
        var planner = new Planner(result.Arrangement, limit);
        if (arguments.GetValue(plot) is { } path)
        {
            WriteText(path, $"{planner.LoadPlot(result).ToSvg()}\n");
        }

        if (arguments.GetValue(Json))
        {
            var alternatives = JsonReports.List(planner.Alternatives(interrupted), other => JsonReports.Of(other, limit));
            JsonReports.Print("plan", new() { ["given"] = JsonReports.Of(result, limit), ["alternatives"] = alternatives });
        }
        else if (reports)
        {
            Print(result);
            Print([.. planner.Alternatives(interrupted)], limit);
            Console.WriteLine(
                "\nThese nodes are ideal. Left out are channel selection, conversion time, status reads, shared addresses and the host's\n"
                + "gaps, with which real parts can need several times the load. --bus FILE.yaml plans those.");
            Console.WriteLine(result.Failure(limit) is { } failure
                ? $"\nDOES NOT FIT: {failure}"
                : $"\nFITS, with {(1 - result.Load) * 100:0.0}% of the bus to spare");
        }

        return result.Failure(limit) is null ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Print(HeadsetResult result)
    {
        var given = result.Arrangement;
        Console.WriteLine(
            $"{given.Channels} × {given.Bits} bits × {given.RateHertz} Hz ({given.SampleKbps:0.#} kbps) on {given.Topology}, "
            + $"{given.SampleFormat}, in {given.BurstBytes}-byte {given.ReadStyle} reads\n{BusOptions.Describe(given.Bus)}");
        if (result.Fault is null)
        {
            Console.WriteLine();
            Columns.Print(
                "ll",
                ["bus load", $"{result.Load * 100:0.0}% ({Picoseconds.Format(result.ReadTime)} a read)"],
                ["goodput", $"{result.GoodputKbps:0.0} kbps"],
                ["overhead", $"{result.Overhead:0.000} SCL periods for each bit of a sample"],
                ["worst latency", Picoseconds.Format(result.WorstLatency)],
                ["channel skew", Picoseconds.Format(result.Skew)],
                ["fullest FIFO", $"{result.PeakFifo} of {given.FifoSamples} samples"],
                ["samples", $"{result.Delivered} intact and {result.Overruns} overrun in {Picoseconds.Format(result.Elapsed)}"]);
        }
    }

    private static void Print(List<HeadsetResult> alternatives, double limit)
    {
        if (alternatives.Count == 0)
        {
            Console.WriteLine(
                "\nNo other mode, burst or split among a few buses fits these nodes; try a deeper FIFO or a faster target clock.");
            return;
        }

        Console.WriteLine($"\nArrangements that fit{(limit < 1 ? $" within {limit * 100:0.##}%" : "")}, each simulated:\n");
        Columns.Print("rlllrrrrr", [
            ["SCL", "buses", "samples", "read", "burst", "load", "margin", "latency", "FIFO"],
            .. alternatives.Select(other => new[]
            {
                Quantities.FormatHertz(other.Arrangement.Bus.SclHertz),
                other.Arrangement.Topology,
                other.Arrangement.SampleFormat,
                other.Arrangement.ReadStyle,
                $"{other.Arrangement.BurstBytes}",
                $"{other.Load * 100:0.0}%",
                $"{(1 - other.Load) * 100:0.0}%",
                $"{(double)other.WorstLatency / Picoseconds.Millisecond:0.0} ms",
                $"{other.PeakFifo}",
            })]);
    }

    private ExitCode PlanBoard(string description, ParseResult arguments, bool reports, double limit, CancellationToken interrupted)
    {
        Option[] allowed = [board, mostLoad, duration, vcd, Json];
        if (Options.Except(allowed).FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false }) is { } stray)
        {
            throw new InvalidInputException($"{stray.Name} does not go with --bus, whose file describes the board");
        }

        var simulation = new BoardSimulation(BoardReader.Load(description), arguments.GetValue(duration) ?? DefaultDuration);
        var result = Recorded(arguments, probe => (simulation with { Probe = probe }).Run(interrupted), done => done.Elapsed, description);
        var advice = new BoardAdvice(simulation.Board, simulation.Duration, limit);
        var report = new BoardReport(result, limit, reports && result.Failures(limit).Any() ? [.. advice.Find(interrupted)] : []);
        if (arguments.GetValue(Json))
        {
            JsonReports.Print("board", report.ToJson());
        }
        else if (reports)
        {
            report.Print();
        }

        return report.Failures.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private HeadsetResult Simulate(ParseResult arguments, CancellationToken interrupted)
    {
        var paper = new Arrangement();
        var given = new Arrangement
        {
            Channels = arguments.GetValue(channels) ?? paper.Channels,
            Bits = arguments.GetValue(bits) ?? paper.Bits,
            RateHertz = arguments.GetValue(rate) ?? paper.RateHertz,
            Buses = arguments.GetValue(buses) ?? paper.Buses,
            BurstBytes = arguments.GetValue(burst) ?? paper.BurstBytes,
            Packed = !arguments.GetValue(twoByte),
            RegisterReads = !arguments.GetValue(plain),
            FifoSamples = arguments.GetValue(fifo) ?? paper.FifoSamples,
            Bus = bus.Read(arguments),
        };
        var simulation = new HeadsetSimulation(given, arguments.GetValue(duration) ?? DefaultDuration)
        {
            Seed = arguments.GetValue(seed) ?? 0,
        };
        return Recorded(arguments, probe => (simulation with { Probe = probe }).Run(interrupted), done => done.Elapsed);
    }

    private T Recorded<T>(ParseResult arguments, Func<IEdgeSink?, T> run, Func<T, long> elapsed, params string[] inputs)
        where T : class
    {
        if (arguments.GetValue(vcd) is not { } path)
        {
            return run(null);
        }

        OutputFile.RequireDistinct(path, inputs);
        T? result = null;
        Write(path, stream =>
        {
            using var writer = new VcdWriter(stream);
            result = run(writer);
            writer.Mark(elapsed(result));
        });
        return result!;
    }
}
