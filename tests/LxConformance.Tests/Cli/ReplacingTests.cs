using LxConformance.Foundation;

namespace LxConformance.Tests.Cli;

/// <summary>An option replaces a file of its own kind, and no other.</summary>
[Parallelizable(ParallelScope.All)]
public class ReplacingTests
{
    private static readonly string Capture = Repository.File("vectors/fx2/session/rest.bin");

    // In each line, @ is the file.
    private static readonly string[][] Lines =
    [
        ["out", "emulate fx2 --duration 1s --out @"],
        ["out", "emulate linkband --duration 1s --out @"],
        ["out", "emulate e2 --duration 1s --out @.bin --truth @"],
        ["out.csv", "convert CAPTURE @"],
        ["out.json", "convert CAPTURE @"],
        ["out.edf", "convert CAPTURE @"],
        ["out.html", "inspect CAPTURE --report @"],
        ["out.json", "inspect CAPTURE --report @"],
        ["out", "analyze CAPTURE --report @"],
        ["out", "i2c read --vcd @"],
        ["out", "i2c read --svg @"],
        ["out", "i2c plan --channels 2 --bits 12 --rate 100 --plot @"],
        ["truth.jsonl", "generate macyule --duration 2s --out FOLDER"],
        ["meta.json", "generate linkband --duration 2s --format csv --out FOLDER"],
        ["out.json", "check OUTPUT --report @"],
        ["out.xml", "check OUTPUT --report @"],
        ["out.html", "check OUTPUT --report @"],
        ["out", "check OUTPUT --save-known-failures @"],
    ];

    private static IEnumerable<TestCaseData> Cases => Lines.Select(line => new TestCaseData(line[0], line[1]));

    [TestCaseSource(nameof(Cases))]
    public void Option_LeavesAnotherKindOfFileAlone_AndReplacesItsOwnAndAnEmptyOne(string name, string line)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write(name, "import serial\nport = serial.Serial('COM3')\n");
        var stored = Repository.File("fixtures/formats/1.0");
        var words = line.Split(' ').SelectMany(word => word switch
        {
            "CAPTURE" => [Capture],
            "FOLDER" => [folder.Root],
            "OUTPUT" => [$"{stored}/output", "--device", "ubpulse", "--vectors", $"{stored}/vectors", "--only", "own/*", "--fields", "pc"],
            _ => new[] { word.Replace("@", path, StringComparison.Ordinal) },
        }).ToArray();

        Shell.Lxconf(words).ShouldExit(2).Error.Should().Contain("was left alone");
        File.ReadAllText(path).Should().StartWith("import serial");

        File.WriteAllText(path, "");
        Shell.Lxconf(words).ShouldExit(0);
        new FileInfo(path).Length.Should().BePositive();
        Shell.Lxconf(words).ShouldExit(0);
    }

    [Test]
    public void Of_EveryStoredSample_IsItsKind()
    {
        var formats = Repository.File("fixtures/formats");
        var kinds = Directory.GetFiles($"{formats}/1.0/recordings").ToDictionary(path => path, _ => (FileKind?)FileKind.Recording);
        kinds[$"{formats}/1.0/known-failures.txt"] = FileKind.KnownFailureList;
        kinds[$"{formats}/1.0/lxconf.yaml"] = kinds[$"{formats}/1.1/lxconf.yaml"] = FileKind.ProjectFile;
        kinds[$"{formats}/1.0/report.json"] = FileKind.JsonReport;
        kinds[$"{formats}/1.0/truth.jsonl"] = FileKind.TruthFile;
        kinds[$"{formats}/1.0/vectors/ubpulse/own/rest.bin"] = FileKind.DeviceStream;
        kinds[$"{formats}/1.0/scenario.yaml"] = kinds[$"{formats}/1.1/board.yaml"] = kinds[Repository.File("README.md")] = null;
        kinds[Repository.File("fixtures/package.json")] = kinds[Repository.File("docs/images/certificate.png")] = null;

        kinds.ToDictionary(file => file.Key, file => FileKinds.Of(File.ReadAllBytes(file.Key))).Should().Equal(kinds);
    }
}
