using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Cli.Certification;

internal sealed class VectorsVerifyCommand : LxCommand
{
    private readonly Argument<string?> folder =
        new("dir") { Description = "A folder of vectors; by default the built-in ones", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<Target?> device = Shell.Options.Parsed<Target?>("--device", "D", "Only this device's suite", Target.Parse);
    private readonly Option<bool> addMissing =
        Shell.Options.Flag("--add-missing", "Write the vectors that the folder lacks; stored ones are never changed");

    public VectorsVerifyCommand()
        : base("verify", "Check that the emulators still produce the stored vectors.", "lxconf vectors verify",
            "lxconf vectors verify vectors")
    {
        Arguments.Add(folder);
        Shell.Options.AddTo(this, device, addMissing);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var path = arguments.GetValue(folder);
        var adds = arguments.GetValue(addMissing);
        var store = (path, adds) switch
        {
            (null, true) => throw new InvalidInputException("--add-missing needs a folder"),
            (null, false) => VectorStore.BuiltIn,
            _ when adds || Directory.Exists(path) => VectorStore.At(path),
            _ => throw new InvalidInputException($"there is no folder '{Printable.Escape(path)}'"),
        };
        var suites = arguments.GetValue(device) is { } target ? [target.Suite] : Suites.All;
        var differences = new List<string>();
        foreach (var suite in suites)
        {
            interrupted.ThrowIfCancellationRequested();
            if (adds)
            {
                VectorVerifier.AddMissing(suite, path!);
            }

            differences.AddRange(VectorVerifier.Differences(suite, store));
        }

        differences.ForEach(Console.WriteLine);
        Console.WriteLine(differences.Count == 0
            ? $"PASS: {Plural.Of(suites.Sum(suite => store.Entries(suite).Count), "vector")} are as the emulators produce them"
            : $"FAIL: {Plural.Of(differences.Count, "difference")}");
        return differences.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
