using LxConformance.Foundation;
using NetArchTest.Rules;

namespace LxConformance.Tests;

public class ArchitectureTests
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
        ["Conformance"] = ["Pages", "Protocol", "Signals", "Physiology", "Recordings", "Analysis", "Devices", "Links", "Emulation", "I2c"],
    };

    private static IEnumerable<string> LayerNames => Layers.Keys;

    private static Types Library => Types.InAssembly(typeof(InvalidInputException).Assembly);

    [TestCaseSource(nameof(LayerNames))]
    public void Layer_UsesOnlyTheLayersNamedForIt(string layer)
    {
        var forbidden = Layers.Keys.Except([layer, "Foundation", .. Layers[layer]]).Select(name => $"LxConformance.{name}");

        var result = Library.That().ResideInNamespace($"LxConformance.{layer}").ShouldNot().HaveDependencyOnAny([.. forbidden]).GetResult();

        result.FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}").Should().BeEmpty();
    }

    [Test]
    public void Library_HasNoFolderOutsideTheLayers() =>
        Directory.GetDirectories(Repository.File("src/LxConformance")).Select(Path.GetFileName).Except(["bin", "obj"])
            .Should().BeSubsetOf(Layers.Keys);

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
}
