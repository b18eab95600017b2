using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.I2c;
using LxConformance.I2c.Planning;

namespace LxConformance.Cli.I2c;

internal sealed class PaperCommand() : I2cCommand(
    "paper",
    "Set the tables and conclusions of Kim and Hwang (2013) beside the simulation.",
    "lxconf i2c paper",
    "lxconf i2c paper --json")
{
    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var study = new PaperStudy(interrupted);
        if (arguments.GetValue(Json))
        {
            JsonReports.Print("paper", JsonReports.Of(study));
            return ExitCode.Done;
        }

        Console.WriteLine("Kim and Hwang, Development and Verification of Digital EEG Signal Transmission Protocol (2013)");
        PrintRead(study.RegisterRead);
        PrintTables([.. study.Rows.Where(row => row.InTables)]);
        PrintConclusions(study);
        Console.WriteLine("\nDisagreements");
        foreach (var disagreement in study.Disagreements())
        {
            Columns.PrintItem(disagreement);
        }

        return ExitCode.Done;
    }

    private static void PrintRead(ReadResult read)
    {
        Console.WriteLine("\nA 4-byte read at 400 kHz: "
            + $"the simulation is {PaperStudy.DifferenceOf(read) * 100:+0.00;-0.00}% from the paper's time");
        Columns.Print(
            "lrrr",
            ["", "µs", "kbps", "overhead"],
            ["paper, as printed", $"{PaperStudy.ReadMicroseconds}", $"{PaperStudy.PrintedKbps:0.00}",
                $"{PaperStudy.PrintedOverhead:0.000}"],
            ["paper, from its time", $"{PaperStudy.ReadMicroseconds}", $"{PaperStudy.TimedKbps:0.00}",
                $"{PaperStudy.TimedOverhead:0.000}"],
            ["simulated", $"{Picoseconds.ToMicroseconds(read.BusTime):0.000}", $"{read.GoodputKbps:0.00}", $"{read.Overhead:0.000}"]);
    }

    private static void PrintTables(List<PaperStudy.Row> rows)
    {
        Console.WriteLine("\nTable 1: total kbps for 16 channels, with assumed overheads");
        Columns.Print("rrrrrr", [
            ["bits", "Hz", "data", .. PaperStudy.AssumedOverheads.Select(overhead => $"×{overhead}")],
            .. rows.Select(
                row => (string[])[.. Lead(row), .. PaperStudy.AssumedOverheads.Select(overhead => $"{row.Kbps * overhead}")])]);

        Console.WriteLine("\nTable 2: total kbps, with the paper's overhead and simulated");
        Columns.Print("rrrrrrr", [
            ["bits", "Hz", "data", $"paper ×{PaperStudy.PrintedOverhead}", $"its time ×{PaperStudy.TimedOverhead:0.000}",
                "simulated packed", "simulated two-byte"],
            .. rows.Select(row => (string[])[
                .. Lead(row),
                $"{row.Kbps * PaperStudy.PrintedOverhead:0.00}",
                $"{row.Kbps * PaperStudy.TimedOverhead:0.00}",
                $"{row.Packed.TotalKbps:0.00}",
                $"{row.TwoByte.TotalKbps:0.00}"])]);

        static string[] Lead(PaperStudy.Row row) => [$"{row.Arrangement.Bits}", $"{row.Arrangement.RateHertz}", $"{row.Kbps}"];
    }

    private static void PrintConclusions(PaperStudy study)
    {
        Console.WriteLine("\nConclusions: the fewest 400 kHz buses, and their load");
        Columns.Print("rrlll", [
            ["bits", "Hz", "paper", "simulated packed", "simulated two-byte"],
            .. study.Rows.Select(row => new[]
            {
                $"{row.Arrangement.Bits}", $"{row.Arrangement.RateHertz}", row.PaperTopology, Buses(row.FewestPacked),
                Buses(row.FewestTwoByte),
            })]);

        Console.WriteLine("\nTarget clocks: the paper used 48 MHz, and found 8 MHz enough");
        Columns.Print("rl", study.TargetClocks.Select(result => new[]
        {
            Quantities.FormatHertz(result.Arrangement.Bus.TargetHertz),
            result.Fault is null ? $"{result.Delivered} samples intact, {result.Overruns} overrun" : $"fails: {result.Fault}",
        }));

        static string Buses(HeadsetResult result) => $"{result.Arrangement.Topology,-8} {result.Load * 100:0.0}%";
    }
}
