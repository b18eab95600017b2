using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Foundation;
using LxConformance.I2c;
using LxConformance.I2c.Checking;

namespace LxConformance.Cli.I2c;

internal sealed class CheckCommand : I2cCommand
{
    private readonly Argument<string> file =
        new("FILE") { Description = "A VCD, a sigrok .sr, or an analyser's or oscilloscope's CSV; - for standard input." };
    private readonly Option<SpeedMode?> mode = Shell.Options.Parsed<SpeedMode?>(
        "--mode", "MODE", "standard, fast, fast-plus, high-speed or high-speed-400pf (default: from the clock).", SpeedMode.Named);

    private readonly WireOptions wires;
    private readonly Option<bool> strict = Shell.Options.Flag("--strict", "Also fail whatever is too close to tell.");
    private readonly Option<bool> list = Shell.Options.Flag("--list", "List every transfer, with its time, address and data.");
    private readonly Option<string?> page = Shell.Options.Text("--report", "FILE", "Write an HTML page, with the worst violation drawn.");
    private readonly Option<double?> mostLoad = Shell.Options.Number(
        "--max-load", "Budget: the highest bus load, in percent.", 0.0, 100);
    private readonly Option<double?> mostOverhead = Shell.Options.Number(
        "--max-overhead", "Budget: the most SCL periods for each bit of payload.", 1.0, 1e6);
    private readonly Option<long?> longest = BusOptions.Time("--max-transaction", "Budget: the longest time from START to STOP.");
    private readonly Option<double?> leastKbps = Shell.Options.Number(
        "--min-goodput", "Budget: the least payload, in kbps over the capture.", 0.0, 3400);

    public CheckCommand()
        : base(
            "check",
            "Judge a capture against the I²C timing table and a budget, and measure its overhead. Exits 1 if it fails.",
            "lxconf i2c check capture.sr --mode fast --max-load 80 --list",
            "lxconf i2c check digital.csv --scl \"Channel 0\" --sda \"Channel 1\"",
            "lxconf i2c check scope.csv --scl CH1 --sda CH2 --vdd 3.3")
    {
        Arguments.Add(file);
        wires = new(this);
        Shell.Options.AddTo(this, mode, strict, list, page, mostLoad, mostOverhead, longest, leastKbps);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var path = arguments.GetRequiredValue(file);
        var reports = ReportsOnStandardOutput(arguments, path, (page, FileKind.ReportPage));
        var budget = new Budget(arguments.GetValue(mostLoad), arguments.GetValue(mostOverhead), arguments.GetValue(longest),
            arguments.GetValue(leastKbps));
        using var capture = wires.Open(path, arguments, interrupted);
        var check = new CaptureCheck(capture, path, arguments.GetValue(mode));
        var summary = new CheckSummary(check, [.. check.Failures(arguments.GetValue(strict)), .. budget.Breaches(check.Report)]);
        if (arguments.GetValue(page) is { } pagePath)
        {
            WriteText(pagePath, CheckPage.Render(summary, capture, Path.GetFileName(path)));
        }

        if (arguments.GetValue(Json))
        {
            JsonReports.Print("check", CheckJson.Of(summary, arguments.GetValue(list)));
        }
        else if (reports)
        {
            Print(summary, path, arguments.GetValue(list));
        }

        return summary.Failures.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Print(CheckSummary summary, string path, bool lists)
    {
        var modes = string.Join(" and ", summary.Check.Report.Timing.Select(result => result.Mode.Title).Distinct());
        Console.WriteLine($"{Printable.Escape(path)}: {modes} mode\n");
        if (lists)
        {
            summary.Check.ForEachTransfer(PrintTransfer, CheckSummary.MostBytesListed);
            Console.WriteLine();
        }

        Columns.Print("ll", summary.Figures);
        Console.WriteLine();
        Columns.Print("lrrrrrr", summary.AddressRows.Prepend(CheckSummary.AddressHeadings));
        foreach (var table in summary.TimingTables)
        {
            Console.WriteLine();
            Columns.Print("llrrrl", table);
        }

        Console.WriteLine($"\n{summary.Verdict}");
        foreach (var (heading, items) in summary.Remarks)
        {
            Console.Write(heading.Length > 0 ? $"{heading}:{Environment.NewLine}" : "");
            items.ToList().ForEach(item => Console.WriteLine($"  {item}"));
        }
    }

    // A list may be too long to hold, so its columns have fixed widths.
    private static void PrintTransfer(Transfer transfer)
    {
        var cells = CheckSummary.Row(transfer);
        Console.WriteLine($"  {cells[0]}  {cells[1],-2} {cells[2]} {cells[3],-5}  {$"{cells[4]} {cells[5]}".Trim()}".TrimEnd());
    }
}
