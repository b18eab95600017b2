using System.Text.RegularExpressions;
using LxConformance.Foundation;
using LxConformance.Protocol;
using NetArchTest.Rules;

namespace LxConformance.Tests;

public partial class ArchitectureTests
{
    // Each layer, and those that it may use besides Foundation. docs/architecture.md draws the same table.
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["Foundation"] = [],
        ["Pages"] = [],
        ["Protocol"] = [],
        ["Signals"] = [],
        ["Physiology"] = ["Signals"],
        ["Recordings"] = ["Signals"],
        ["Analysis"] = ["Pages", "Signals", "Physiology", "Recordings"],
        ["Devices"] = ["Protocol", "Signals", "Physiology", "Recordings", "Analysis"],
        ["Links"] = ["Signals"],
        ["Emulation"] = ["Protocol", "Signals", "Physiology", "Recordings", "Devices", "Links"],
        ["I2c"] = ["Pages", "Signals", "Physiology", "Recordings"],
        ["Programs"] = ["Devices", "Links"],
        ["Conformance"] =
            ["Pages", "Protocol", "Signals", "Physiology", "Recordings", "Analysis", "Devices", "Links", "Emulation", "I2c", "Programs"],
    };

    // Where a device, or a command of its own, is registered; and the fixed list of the types that release 1.0.0 had elsewhere.
    private static readonly string[] Registrations = ["Registry.cs", "CommandTree.cs", "TypeForwards.cs"];

    // The top layer may use all the others, so there is nothing to check in it.
    private static IEnumerable<string> LayerNames => Layers.Keys.Where(layer => ForbiddenTo(layer).Length > 0);

    private static IEnumerable<string> Families => DeviceModel.All.Select(model => model.Family).Distinct();

    private static Types Library => Types.InAssemblies([typeof(InvalidInputException).Assembly, typeof(DeviceModel).Assembly]);

    [TestCaseSource(nameof(LayerNames))]
    public void Layer_UsesOnlyTheLayersNamedForIt(string layer)
    {
        var result = Library.That().ResideInNamespace($"LxConformance.{layer}").ShouldNot()
            .HaveDependencyOnAny(ForbiddenTo(layer)).GetResult();

        result.SelectedTypesForTesting.Should().NotBeEmpty();
        result.FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}").Should().BeEmpty();
    }

    [Test]
    public void Library_HasNoFolderOutsideTheLayers() =>
        Directory.GetDirectories(Repository.File("src/LxConformance")).Select(Path.GetFileName).Except(["bin", "obj"])
            .Should().BeSubsetOf(Layers.Keys);

    [Test]
    public void Models_KeepTheirReleasedOrder_AndEachHasItsPlugin()
    {
        DeviceModel.All.Select(model => model.Name).Should().StartWith(["fx2", "ubpulse320", "ubpulse340", "ubpulse360"]);
        Registry.Plugins.SelectMany(plugin => plugin.Kind.Models).Should().Equal(DeviceModel.All);
    }

    [TestCase("Protocol")]
    [TestCase("Signals")]
    [TestCase("Physiology")]
    [TestCase("Devices")]
    [TestCase("I2c")]
    public void SimulatedLayer_KnowsNeitherTheWallClockNorTheSystemsRandomness(string layer)
    {
        var result = Library.That().ResideInNamespace($"LxConformance.{layer}").ShouldNot()
            .HaveDependencyOnAny("System.Diagnostics.Stopwatch", "System.TimeProvider", "System.Random").GetResult();

        result.FailingTypes.Select(type => type.FullName).Should().BeEmpty();
    }

    [TestCaseSource(nameof(Families))]
    public void Device_IsNamedOnlyInItsOwnFoldersAndItsRegistration(string family)
    {
        string[] exempt = [family, "bin", "obj", .. Registrations];
        var root = Repository.File("src");

        var mentions =
            from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let file = Path.GetRelativePath(root, path)
            where !file.Split(Path.DirectorySeparatorChar).Intersect(exempt, StringComparer.OrdinalIgnoreCase).Any()
            from mention in Mentions(File.ReadAllText(path), family)
            select $"{file}: {mention}";

        mentions.Should().BeEmpty();
    }

    [TestCase("if (model == DeviceModel.Fx2)", 1)]
    [TestCase("var rate = UsualFx2Rate;", 1)]
    [TestCase("id == \"fx2\" ? 1 : 0", 1)]
    [TestCase("Say($\"at {Fx2Layout.PpdIndex}\");", 1)]
    [TestCase("// as on the fx2", 0)]
    [TestCase("Example(\"lxconf run --device fx2\");", 0)]
    [TestCase("Cite(\"observed on a real FX2\");", 0)]
    public void Mentions_AreNamesAndWordsThatCodeCanActOn(string code, int count) => Mentions(code, "fx2").Should().HaveCount(count);

    private static string[] ForbiddenTo(string layer) =>
        [.. Layers.Keys.Except([layer, "Foundation", .. Layers[layer]]).Select(name => $"LxConformance.{name}")];

    // Comments, example command lines and citations such as "a real FX2" are for people, and a new device changes none of them.
    private static IEnumerable<string> Mentions(string code, string family)
    {
        var asWord = new Regex($@"\b{family}(\d*\b)|(?<=\{{[^}}]*)(?i:{family})");
        var inName = new Regex($"(^|[a-z])(?=[A-Z])(?i:{family})(?![a-z])|^{family}(?![a-z])");
        foreach (Match token in Token().Matches(code))
        {
            var isText = token.Groups["text"].Success && !token.Value.Contains("lxconf ", StringComparison.Ordinal);
            if ((isText && asWord.IsMatch(token.Value)) || (token.Groups["name"].Success && inName.IsMatch(token.Value)))
            {
                yield return token.Value;
            }
        }
    }

    [GeneratedRegex(""""
        //.* | '(\\.|[^'])' | (?<text> """(?s:.*?)""" | "(\\.|[^"\n])*" ) | (?<name> \w+ )
        """", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
