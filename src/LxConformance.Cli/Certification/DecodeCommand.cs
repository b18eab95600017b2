using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance;
using LxConformance.Conformance.Records;
using LxConformance.Foundation;

namespace LxConformance.Cli.Certification;

internal sealed class DecodeCommand : LxCommand
{
    private readonly Argument<string> file = new("file")
    {
        Description = "Raw bytes, or a hex or decimal dump; - for stdin",
        DefaultValueFactory = _ => InputFile.StandardStream,
    };
    private readonly Option<Target?> device =
        Shell.Options.Parsed<Target?>("--device", "D", "The device; by default the stream tells", Target.Parse);
    private readonly Option<bool> csv = Shell.Options.Flag("--csv", "Print CSV, not JSON Lines");
    private readonly Option<string[]> fields = Shell.Options.Repeated("--fields", "a,b", "Print only these fields");

    public DecodeCommand()
        : base("decode", "Decode a capture with the reference decoder.", "lxconf decode capture.bin",
            "lxconf emulate fx2 --duration 5s --out - | lxconf decode --csv")
    {
        Arguments.Add(file);
        Shell.Options.AddTo(this, device, csv, fields);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        using var source = new ReferenceSource(arguments.GetRequiredValue(file), arguments.GetValue(device));
        var suite = source.Target.Suite;
        var decoder = suite.CreateDecoder();
        var chosen = Shell.Options.Listed(arguments, fields)?.Select(suite.Fields.Parse) ?? suite.Fields.Required;
        var count = 0L;
        OutputFile.Write(InputFile.StandardStream, output =>
        {
            var writer = new RecordWriter(output, chosen, arguments.GetValue(csv));
            count = RecordPipe.Run(decoder, source.Chunks(interrupted), writer);
        });
        var tally = decoder.Tally is "" ? "" : $", {decoder.Tally}";
        Console.Error.WriteLine($"{source.Target.Name}: {Plural.Of(count, suite.Unit)}{tally}");
        return count > 0 ? ExitCode.Done : throw new InvalidInputException($"the input holds no whole {suite.Name} {suite.Unit}");
    }
}
