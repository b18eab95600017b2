using System.CommandLine;
using System.Globalization;
using LxConformance.Cli.Shell;
using LxConformance.Foundation;
using LxConformance.I2c;
using LxConformance.I2c.Planning;
using LxConformance.I2c.Traces;

namespace LxConformance.Cli.I2c;

internal sealed class ReadCommand : I2cCommand
{
    private const int BytesShown = 16;

    private readonly Option<int?> bytes = Shell.Options.Number("--bytes", "The bytes to read (default 4).", 1, ReadRequest.MostBytes);
    private readonly Option<int?> address = Hex("--address", "The target's address (default 0x48).", ushort.MaxValue);
    private readonly Option<bool> tenBit = Shell.Options.Flag("--ten-bit", "Use a 10-bit address.");
    private readonly Option<int?> register = Hex("--register", "The register pointer to write first (default 0x00).", byte.MaxValue);
    private readonly Option<bool> plain = Shell.Options.Flag("--plain", "Read without writing a register pointer.");
    private readonly Option<string?> vcd = Shell.Options.Text("--vcd", "FILE", "Write the wires scl and sda as a VCD.");
    private readonly Option<string?> svg = Shell.Options.Text("--svg", "FILE", "Write a timing diagram.");
    private readonly BusOptions bus;

    public ReadCommand()
        : base(
            "read",
            "Simulate one read, and show where its time went. Exits 1 if the target cannot keep up.",
            "lxconf i2c read --vcd read.vcd --svg read.svg",
            "lxconf i2c read --plain --bytes 16 --speed 1M --json",
            "lxconf i2c read --target-clock 2M")
    {
        Shell.Options.AddTo(this, bytes, address, tenBit, register, plain);
        bus = new(this);
        Shell.Options.AddTo(this, vcd, svg);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var reports = ReportsOnStandardOutput(arguments, input: null, (vcd, FileKind.VcdTrace), (svg, FileKind.SvgPicture));
        var read = Request(arguments).Simulate();
        if (arguments.GetValue(vcd) is { } vcdPath)
        {
            Write(vcdPath, stream => VcdWriter.Write(stream, read.Edges, read.Phases[^1].End));
        }

        if (arguments.GetValue(svg) is { } svgPath)
        {
            WriteText(svgPath, TimingDiagram.ToSvg(read).ToString());
        }

        if (arguments.GetValue(Json))
        {
            JsonReports.Print("read", JsonReports.Of(read));
        }
        else if (reports)
        {
            Print(read);
        }

        if (read.Fault is not null)
        {
            Console.Error.WriteLine($"lxconf: the read failed: {read.Fault}; {read.Request.Bus.TooSlow}");
        }

        return read.Fault is null ? ExitCode.Done : ExitCode.Failed;
    }

    private static Option<int?> Hex(string name, string description, int most) =>
        Shell.Options.Parsed<int?>(name, "0xNN", description, text => ParseHex(text, most));

    private static int ParseHex(string text, int most)
    {
        var (digits, style) = text is ['0', 'x' or 'X', .. var hex] ? (hex, NumberStyles.AllowHexSpecifier) : (text, NumberStyles.None);
        return int.TryParse(digits, style, CultureInfo.InvariantCulture, out var value) && value >= 0 && value <= most
            ? value
            : throw new InvalidInputException($"'{Printable.Excerpt(text)}' is not a number from 0 to 0x{most:x}, such as 0x48 or 72");
    }

    private static void Print(ReadResult read)
    {
        var request = read.Request;
        Console.WriteLine($"{request.Title} at {BusOptions.Describe(request.Bus)}\n");
        if (read.Fault is not null)
        {
            return;
        }

        Columns.Print("lrrr", [
            ["", "µs", "periods", "share"],
            .. read.Shares().Append((Purpose: "bus time", Time: read.BusTime)).Select(share => new[]
            {
                share.Purpose,
                $"{Picoseconds.ToMicroseconds(share.Time):0.000}",
                $"{(double)share.Time * request.Bus.SclHertz / Picoseconds.Second:0.00}",
                $"{100.0 * share.Time / read.BusTime:0.0}%",
            })]);
        Console.WriteLine();
        Columns.Print(
            "ll",
            ["data", string.Join(' ', read.Data.Take(BytesShown).Select(value => $"{value:x2}"))
                + (request.Bytes > BytesShown ? " …" : "")],
            ["START to STOP", Picoseconds.Format(read.StartToStop)],
            ["goodput", $"{read.GoodputKbps:0.0} kbps"],
            ["overhead", $"{read.Overhead:0.000} SCL periods for each bit of data"]);
        if (request == new ReadRequest())
        {
            Console.WriteLine($"\nThe paper's simulation gave {PaperStudy.ReadMicroseconds} µs; "
                + $"this is {PaperStudy.DifferenceOf(read) * 100:+0.00;-0.00}%. See 'lxconf i2c paper'.");
        }
    }

    private ReadRequest Request(ParseResult arguments)
    {
        var paper = new ReadRequest();
        if (arguments.GetValue(plain) && arguments.GetValue(register) is not null)
        {
            throw new InvalidInputException("a plain read writes no register pointer; give --plain or --register, not both");
        }

        return new()
        {
            Bus = bus.Read(arguments),
            Address = Address.OfTarget(arguments.GetValue(address) ?? paper.Address.Value, arguments.GetValue(tenBit)),
            Bytes = arguments.GetValue(bytes) ?? paper.Bytes,
            Register = arguments.GetValue(plain) ? null : (byte?)arguments.GetValue(register) ?? paper.Register,
        };
    }
}
