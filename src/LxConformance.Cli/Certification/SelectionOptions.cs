using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Cli.Certification;

/// <summary>The options that choose a device and its vectors.</summary>
internal sealed class SelectionOptions
{
    private readonly Option<Target?> device = Device();
    private readonly Option<string[]> only = Options.Repeated("--only", "GLOB", "Only the vectors whose ID matches; may be repeated");
    private readonly Option<string[]> skip = Options.Repeated("--skip", "GLOB", "Leave out the vectors whose ID matches; may be repeated");
    private readonly Option<string[]> folders =
        Options.Repeated("--vectors", "DIR", "Add your own vectors from a folder; may be repeated");
    private readonly Option<Shard?> shard =
        Options.Parsed<Shard?>("--shard", "i/n", "Take the i-th of n parts, for a CI matrix", text => Shard.Parse(text));

    public SelectionOptions(Command command) => Options.AddTo(command, device, only, skip, folders, shard);

    public static Option<Target?> Device() => Options.Parsed<Target?>("--device", "D", string.Join(", ", Target.Names), Target.Parse);

    public RunSettings Read(ParseResult arguments) => new()
    {
        Target = arguments.GetValue(device),
        Only = Options.Listed(arguments, only),
        Skip = Options.Listed(arguments, skip),
        VectorFolders = arguments.GetValue(folders) is { Length: > 0 } given ? given : null,
    };

    /// <summary>The chosen vectors of the device, or of every suite when none is named.</summary>
    public List<(Suite Suite, Vector Vector)> Chosen(ParseResult arguments)
    {
        var settings = Read(arguments);
        var targets = settings is { Target: null, VectorFolders: null }
            ? Suites.All.Select(suite => new Target(suite, suite.Name))
            : [settings.RequiredTarget()];
        var all = targets.SelectMany(
            target => target.Vectors(settings.VectorFolders ?? []).Select(vector => (target.Suite, Vector: vector))).ToList();
        var chosen = Filter(arguments, settings).Apply(all.ConvertAll(entry => entry.Vector));
        return [.. all.IntersectBy(chosen.Select(vector => vector.Id), entry => entry.Vector.Id)];
    }

    public VectorFilter Filter(ParseResult arguments, RunSettings settings) =>
        new(settings.Only ?? [], settings.Skip ?? [], arguments.GetValue(shard));
}
